"""What the shaft's sheet and its trials of the diameter both use."""

CRITERIA = ("goodman", "gerber", "soderberg", "asme")
#: For each kind of load: its name, its symbol, its unit and the example's amplitude and mean.
LOADS = {
    "axial": ("Axial force", "F", "kN", 0, 0),
    "bending": ("Bending moment", "M", "N·m", 320, 0),
    "torsion": ("Torque", "T", "N·m", 0, 450),
}


def size_formula(diameter: str) -> str:
    """The size factor, at most 1."""
    turning = f'IF(rotating="yes",{diameter},EQUIVALENT_DIAMETER("round",{diameter}))'
    return f"MIN(1,MARIN_SIZE(MAX(2.8,{turning})))"


def sensitivity_formula(load: str, radius: str) -> str:
    """Beyond the strength that its fit covers, a steel is taken as fully sensitive."""
    return f'IF(ultimate>1500,1,NOTCH_Q({radius},MAX(ultimate,340),"{load}"))'


def fatigue_formula(amplitude: str, mean: str, strength: str) -> str:
    """The safety factor by the criterion chosen."""
    *others, last = (f"{name.upper()}_SF({amplitude},{mean},{strength},limit)" for name in CRITERIA)
    for name, call in reversed(list(zip(CRITERIA, others, strict=False))):
        last = f'IF(criterion="{name}",{call},{last})'
    return last
