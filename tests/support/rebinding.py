"""Formulas, and what rebinding makes of them when GOODMAN_SF and RAINFLOW are the functions."""

OURS = "|GOODMAN_SF|RAINFLOW|"
THEIRS = r"C:\Users\Zoë O''Neil (2), [x]!\XLSTART\xlfatigue.xlam"

CHANGED = [
    ("=_xll.GOODMAN_SF(1)", "=GOODMAN_SF(1)"),
    ("=@_xludf.goodman_sf(1)+_XLL.RAINFLOW(A:A)", "=@goodman_sf(1)+RAINFLOW(A:A)"),
    ("=[1]!GOODMAN_SF([12]!RAINFLOW(A1))", "=GOODMAN_SF(RAINFLOW(A1))"),
    (f"=1+'{THEIRS}'!GOODMAN_SF('a(b'!A1)", "=1+GOODMAN_SF('a(b'!A1)"),
    ("='https://x/y/XLFATIGUE (1).xlam'!RAINFLOW(1)", "=RAINFLOW(1)"),
    ('="""_xll.RAINFLOW(\'"&\n_xll.RAINFLOW(1)', '="""_xll.RAINFLOW(\'"&\nRAINFLOW(1)'),
    ("=T[[#This Row],[a'[ \"b]]*_xll.RAINFLOW(1)", "=T[[#This Row],[a'[ \"b]]*RAINFLOW(1)"),
    ("=_xldudf_GOODMAN_SF(_XLDUDF_rainflow(A1#))", "=GOODMAN_SF(rainflow(A1#))"),
    ("=_xll.RAINFLOW(1)+_xludf._xldudf_RAINFLOW(1)", "=RAINFLOW(1)+RAINFLOW(1)"),
    ("=[2]!_xldudf_RAINFLOW(_xldudf_CONTOSO_ADD(1))", "=RAINFLOW(_xldudf_CONTOSO_ADD(1))"),
    (r"='C:\x\other.xlam'!_xldudf_RAINFLOW(1)", "=RAINFLOW(1)"),
]
#: These call one of ours, and need no change.
BARE = ["=GOODMAN_SF(1)", '=IF(A1,"_xll.RAINFLOW(",-rainflow(1))']
#: These call none of ours, or one that is bound.
OTHERS = [
    '="_xll.GOODMAN_SF(1)"',
    '="a""GOODMAN_SF(1)"',
    "='x _xll.GOODMAN_SF(1)'!A1",
    "=T[x _xll.GOODMAN_SF(1)]",
    "=MY_GOODMAN_SF(1)+GOODMAN_SF2(1)+A.GOODMAN_SF(1)+ÉRAINFLOW(1)",
    "=GOODMAN_SF+(1)",
    "=_xll.OTHER(1)",
    '=_xldudf_CONTOSO_RAINFLOW(1)&"_xldudf_RAINFLOW(1)"&my_xldudf_RAINFLOW(1)',
    r"='C:\xlfatigue\other.xlam'!RAINFLOW(1)",
    "=S!RAINFLOW(1)+Sheet1!RAINFLOW(1)+[Book1]Sheet1!RAINFLOW(1)",
    "=xlfatigue.xlam!RAINFLOW(1)+'xlfatigue.xlam'!RAINFLOW(1)",
]
#: Each formula, what it becomes, and whether it calls one of ours.
CASES = [
    *((given, wanted, True) for given, wanted in CHANGED),
    *((given, given, True) for given in BARE),
    *((given, given, False) for given in OTHERS),
]
