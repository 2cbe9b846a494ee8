"""A law of every uniaxial chapter: more load never gives more life."""

import numpy as np

import xlfatigue as xf

STEEL = (200_000, 1655, -0.12, 0.73, -0.6)


def test_more_load_never_gives_more_life():
    load = np.append(0, np.geomspace(1e-9, 1, 400))
    for lives in (
        xf.basquin_life(1000 * load, 2000, -0.1, 150),
        xf.meanstress_life("gerber", 200, 1599 * load - 899, 900, 2000, -0.1),
        xf.strain_life(load, *STEEL),
        xf.strain_life(0.004, *STEEL, mean=1600 * (2 * load - 1)),
        xf.swt_life(1000 * (2 * load - 1), 0.004, *STEEL),
        xf.universal_life(load, 200_000, 1240, 0.84),
        xf.miner_endurance(600, 1e5 * load, 2000, -0.1),
        xf.manson_endurance(600, 1e5 * load, 2000, -0.1),
    ):
        assert (lives[1:] <= lives[:-1] * (1 + 1e-12)).all()
        assert lives[-1] < lives[0]
