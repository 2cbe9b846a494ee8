' Written by xlfatigue install, which replaces it; keep your own macros in another module.
' Calc finds a bare function name in an .xlsx file only among macros, so each has a wrapper here.
' VBA mode passes ranges as objects, which keep blanks, truth values and errors apart.
Option VBASupport 1
Option Explicit

Private XlfService As Object

Private Function XlfCall(udf As String, given As Variant) As Variant
    Dim rows As Variant, row As Variant, r As Long, c As Long
    On Error GoTo failed
    If XlfService Is Nothing Then Set XlfService = CreateUnoService("org.xlfatigue.Functions")
    rows = XlfService.evaluate(udf, given)
    If UBound(rows) = 0 And UBound(rows(0)) = 0 Then
        XlfCall = rows(0)(0)
        Exit Function
    End If
    Dim grid(0 To UBound(rows), 0 To UBound(rows(0))) As Variant
    For r = 0 To UBound(rows)
        row = rows(r)
        For c = 0 To UBound(row)
            grid(r, c) = row(c)
        Next c
    Next r
    XlfCall = grid
    Exit Function
failed:
    ' CVErr would reach the cell as text. An array of three dimensions is #VALUE!.
    Dim noValue(0, 0, 0) As Variant
    XlfCall = noValue
End Function

Private Function XlfArgument(Optional given As Variant) As Variant
    ' Basic makes an object of any variable that is written with a member, so the range has its own.
    Dim passed As Object
    On Error GoTo failed
    If IsMissing(given) Then
        XlfArgument = Empty
    ElseIf VarType(given) = vbObject Then
        Set passed = given
        Set passed = passed.CellRange
        ' This makes Calc work the cells out now. Later, a call of ours among them would find the
        ' service busy.
        passed.computeFunction(com.sun.star.sheet.GeneralFunction.COUNTNUMS)
        Set XlfArgument = passed
    Else
        XlfArgument = given
    End If
    Exit Function
failed:
    ' An error that got out would open a dialog. No function takes this text.
    XlfArgument = "an argument that cannot be read"
End Function

Function AMPLITUDE_RATIO(Optional a0, Optional a1, Optional a2)
    AMPLITUDE_RATIO = XlfCall("AMPLITUDE_RATIO", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2)))
End Function

Function FATIGUE_EXPLAIN(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4, Optional a5, Optional a6, Optional a7, Optional a8, Optional a9, Optional a10)
    FATIGUE_EXPLAIN = XlfCall("FATIGUE_EXPLAIN", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4), XlfArgument(a5), XlfArgument(a6), XlfArgument(a7), XlfArgument(a8), XlfArgument(a9), XlfArgument(a10)))
End Function

Function FATIGUE_VERSION(Optional a0)
    FATIGUE_VERSION = XlfCall("FATIGUE_VERSION", Array(XlfArgument(a0)))
End Function

Function LIFE_HOURS(Optional a0, Optional a1, Optional a2)
    LIFE_HOURS = XlfCall("LIFE_HOURS", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2)))
End Function

Function LOG_AXIS_POSITION(Optional a0, Optional a1, Optional a2, Optional a3)
    LOG_AXIS_POSITION = XlfCall("LOG_AXIS_POSITION", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3)))
End Function

Function LOG_AXIS_VALUE(Optional a0, Optional a1, Optional a2, Optional a3)
    LOG_AXIS_VALUE = XlfCall("LOG_AXIS_VALUE", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3)))
End Function

Function SERVICE_CYCLES(Optional a0, Optional a1, Optional a2)
    SERVICE_CYCLES = XlfCall("SERVICE_CYCLES", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2)))
End Function

Function SHAFT_SIGMA(Optional a0, Optional a1, Optional a2, Optional a3)
    SHAFT_SIGMA = XlfCall("SHAFT_SIGMA", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3)))
End Function

Function SHAFT_TAU(Optional a0, Optional a1, Optional a2, Optional a3)
    SHAFT_TAU = XlfCall("SHAFT_TAU", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3)))
End Function

Function STRESS_AMPLITUDE(Optional a0, Optional a1, Optional a2)
    STRESS_AMPLITUDE = XlfCall("STRESS_AMPLITUDE", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2)))
End Function

Function STRESS_CONVERT(Optional a0, Optional a1, Optional a2, Optional a3)
    STRESS_CONVERT = XlfCall("STRESS_CONVERT", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3)))
End Function

Function STRESS_MEAN(Optional a0, Optional a1, Optional a2)
    STRESS_MEAN = XlfCall("STRESS_MEAN", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2)))
End Function

Function STRESS_RANGE(Optional a0, Optional a1, Optional a2)
    STRESS_RANGE = XlfCall("STRESS_RANGE", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2)))
End Function

Function STRESS_RATIO(Optional a0, Optional a1, Optional a2)
    STRESS_RATIO = XlfCall("STRESS_RATIO", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2)))
End Function

Function ALLOWABLE_STRESS(Optional a0, Optional a1, Optional a2)
    ALLOWABLE_STRESS = XlfCall("ALLOWABLE_STRESS", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2)))
End Function

Function MAX_SHEAR(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4, Optional a5, Optional a6)
    MAX_SHEAR = XlfCall("MAX_SHEAR", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4), XlfArgument(a5), XlfArgument(a6)))
End Function

Function MOHR_CIRCLE(Optional a0, Optional a1, Optional a2, Optional a3)
    MOHR_CIRCLE = XlfCall("MOHR_CIRCLE", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3)))
End Function

Function NOTCHED_EQ(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4, Optional a5)
    NOTCHED_EQ = XlfCall("NOTCHED_EQ", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4), XlfArgument(a5)))
End Function

Function PRINCIPAL_STRESS(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4, Optional a5, Optional a6, Optional a7)
    PRINCIPAL_STRESS = XlfCall("PRINCIPAL_STRESS", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4), XlfArgument(a5), XlfArgument(a6), XlfArgument(a7)))
End Function

Function RANKINE_EQ(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4, Optional a5, Optional a6)
    RANKINE_EQ = XlfCall("RANKINE_EQ", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4), XlfArgument(a5), XlfArgument(a6)))
End Function

Function STATIC_SF(Optional a0, Optional a1, Optional a2)
    STATIC_SF = XlfCall("STATIC_SF", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2)))
End Function

Function STRESS_ON_PLANE(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4)
    STRESS_ON_PLANE = XlfCall("STRESS_ON_PLANE", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4)))
End Function

Function TRESCA_EQ(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4, Optional a5, Optional a6)
    TRESCA_EQ = XlfCall("TRESCA_EQ", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4), XlfArgument(a5), XlfArgument(a6)))
End Function

Function VONMISES_EQ(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4, Optional a5, Optional a6)
    VONMISES_EQ = XlfCall("VONMISES_EQ", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4), XlfArgument(a5), XlfArgument(a6)))
End Function

Function BASQUIN_A(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4)
    BASQUIN_A = XlfCall("BASQUIN_A", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4)))
End Function

Function BASQUIN_B(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4)
    BASQUIN_B = XlfCall("BASQUIN_B", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4)))
End Function

Function BASQUIN_FROM_REVERSALS(Optional a0, Optional a1, Optional a2)
    BASQUIN_FROM_REVERSALS = XlfCall("BASQUIN_FROM_REVERSALS", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2)))
End Function

Function BASQUIN_LIFE(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4)
    BASQUIN_LIFE = XlfCall("BASQUIN_LIFE", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4)))
End Function

Function BASQUIN_STRESS(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4)
    BASQUIN_STRESS = XlfCall("BASQUIN_STRESS", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4)))
End Function

Function ENDURANCE_LIMIT(Optional a0, Optional a1, Optional a2, Optional a3)
    ENDURANCE_LIMIT = XlfCall("ENDURANCE_LIMIT", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3)))
End Function

Function EQUIVALENT_DIAMETER(Optional a0, Optional a1, Optional a2, Optional a3)
    EQUIVALENT_DIAMETER = XlfCall("EQUIVALENT_DIAMETER", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3)))
End Function

Function FATIGUE_FRACTION(Optional a0, Optional a1, Optional a2, Optional a3)
    FATIGUE_FRACTION = XlfCall("FATIGUE_FRACTION", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3)))
End Function

Function MANSON_ENDURANCE(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4, Optional a5)
    MANSON_ENDURANCE = XlfCall("MANSON_ENDURANCE", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4), XlfArgument(a5)))
End Function

Function MARIN_LOAD(Optional a0, Optional a1)
    MARIN_LOAD = XlfCall("MARIN_LOAD", Array(XlfArgument(a0), XlfArgument(a1)))
End Function

Function MARIN_RELIABILITY(Optional a0, Optional a1)
    MARIN_RELIABILITY = XlfCall("MARIN_RELIABILITY", Array(XlfArgument(a0), XlfArgument(a1)))
End Function

Function MARIN_SIZE(Optional a0, Optional a1, Optional a2)
    MARIN_SIZE = XlfCall("MARIN_SIZE", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2)))
End Function

Function MARIN_SURFACE(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4)
    MARIN_SURFACE = XlfCall("MARIN_SURFACE", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4)))
End Function

Function MARIN_TEMPERATURE(Optional a0, Optional a1, Optional a2)
    MARIN_TEMPERATURE = XlfCall("MARIN_TEMPERATURE", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2)))
End Function

Function MINER_DAMAGE(Optional a0, Optional a1, Optional a2)
    MINER_DAMAGE = XlfCall("MINER_DAMAGE", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2)))
End Function

Function MINER_ENDURANCE(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4, Optional a5)
    MINER_ENDURANCE = XlfCall("MINER_ENDURANCE", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4), XlfArgument(a5)))
End Function

Function MINER_REMAINING(Optional a0, Optional a1, Optional a2)
    MINER_REMAINING = XlfCall("MINER_REMAINING", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2)))
End Function

Function STEEL_SIGMA_F(Optional a0, Optional a1, Optional a2)
    STEEL_SIGMA_F = XlfCall("STEEL_SIGMA_F", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2)))
End Function

Function ASME_SF(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4, Optional a5)
    ASME_SF = XlfCall("ASME_SF", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4), XlfArgument(a5)))
End Function

Function COMBINED_AMPLITUDE(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4, Optional a5, Optional a6, Optional a7)
    COMBINED_AMPLITUDE = XlfCall("COMBINED_AMPLITUDE", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4), XlfArgument(a5), XlfArgument(a6), XlfArgument(a7)))
End Function

Function COMBINED_MEAN(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4, Optional a5, Optional a6, Optional a7, Optional a8)
    COMBINED_MEAN = XlfCall("COMBINED_MEAN", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4), XlfArgument(a5), XlfArgument(a6), XlfArgument(a7), XlfArgument(a8)))
End Function

Function DOLAN_SF(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4, Optional a5)
    DOLAN_SF = XlfCall("DOLAN_SF", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4), XlfArgument(a5)))
End Function

Function FUCHS_SF(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4, Optional a5, Optional a6, Optional a7, Optional a8)
    FUCHS_SF = XlfCall("FUCHS_SF", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4), XlfArgument(a5), XlfArgument(a6), XlfArgument(a7), XlfArgument(a8)))
End Function

Function GERBER_SF(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4, Optional a5)
    GERBER_SF = XlfCall("GERBER_SF", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4), XlfArgument(a5)))
End Function

Function GOODMAN_SF(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4, Optional a5)
    GOODMAN_SF = XlfCall("GOODMAN_SF", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4), XlfArgument(a5)))
End Function

Function HAIGH_SF(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4, Optional a5, Optional a6)
    HAIGH_SF = XlfCall("HAIGH_SF", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4), XlfArgument(a5), XlfArgument(a6)))
End Function

Function MEANSTRESS_AMPLITUDE(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4, Optional a5)
    MEANSTRESS_AMPLITUDE = XlfCall("MEANSTRESS_AMPLITUDE", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4), XlfArgument(a5)))
End Function

Function MEANSTRESS_EQ(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4, Optional a5)
    MEANSTRESS_EQ = XlfCall("MEANSTRESS_EQ", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4), XlfArgument(a5)))
End Function

Function MEANSTRESS_LIFE(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4, Optional a5, Optional a6, Optional a7, Optional a8)
    MEANSTRESS_LIFE = XlfCall("MEANSTRESS_LIFE", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4), XlfArgument(a5), XlfArgument(a6), XlfArgument(a7), XlfArgument(a8)))
End Function

Function MEANSTRESS_MEAN(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4, Optional a5)
    MEANSTRESS_MEAN = XlfCall("MEANSTRESS_MEAN", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4), XlfArgument(a5)))
End Function

Function MORROW_SF(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4, Optional a5)
    MORROW_SF = XlfCall("MORROW_SF", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4), XlfArgument(a5)))
End Function

Function PETERSON_SF(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4, Optional a5, Optional a6)
    PETERSON_SF = XlfCall("PETERSON_SF", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4), XlfArgument(a5), XlfArgument(a6)))
End Function

Function SODERBERG_SF(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4, Optional a5)
    SODERBERG_SF = XlfCall("SODERBERG_SF", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4), XlfArgument(a5)))
End Function

Function SWT_EQ(Optional a0, Optional a1, Optional a2)
    SWT_EQ = XlfCall("SWT_EQ", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2)))
End Function

Function WALKER_EQ(Optional a0, Optional a1, Optional a2, Optional a3)
    WALKER_EQ = XlfCall("WALKER_EQ", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3)))
End Function

Function GLINKA_STRESS(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4, Optional a5)
    GLINKA_STRESS = XlfCall("GLINKA_STRESS", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4), XlfArgument(a5)))
End Function

Function KT_PLATE_HOLE(Optional a0, Optional a1, Optional a2)
    KT_PLATE_HOLE = XlfCall("KT_PLATE_HOLE", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2)))
End Function

Function KT_SHAFT_GROOVE(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4)
    KT_SHAFT_GROOVE = XlfCall("KT_SHAFT_GROOVE", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4)))
End Function

Function KT_SHAFT_SHOULDER(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4)
    KT_SHAFT_SHOULDER = XlfCall("KT_SHAFT_SHOULDER", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4)))
End Function

Function NEUBER_KE(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4, Optional a5)
    NEUBER_KE = XlfCall("NEUBER_KE", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4), XlfArgument(a5)))
End Function

Function NEUBER_KS(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4, Optional a5)
    NEUBER_KS = XlfCall("NEUBER_KS", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4), XlfArgument(a5)))
End Function

Function NEUBER_STRAIN(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4, Optional a5)
    NEUBER_STRAIN = XlfCall("NEUBER_STRAIN", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4), XlfArgument(a5)))
End Function

Function NEUBER_STRESS(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4, Optional a5)
    NEUBER_STRESS = XlfCall("NEUBER_STRESS", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4), XlfArgument(a5)))
End Function

Function NOTCH_KF(Optional a0, Optional a1, Optional a2)
    NOTCH_KF = XlfCall("NOTCH_KF", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2)))
End Function

Function NOTCH_Q(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4)
    NOTCH_Q = XlfCall("NOTCH_Q", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4)))
End Function

Function RESIDUAL_AMPLITUDE(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4)
    RESIDUAL_AMPLITUDE = XlfCall("RESIDUAL_AMPLITUDE", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4)))
End Function

Function RESIDUAL_MEAN(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4)
    RESIDUAL_MEAN = XlfCall("RESIDUAL_MEAN", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4)))
End Function

Function RESIDUAL_STRESS(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4)
    RESIDUAL_STRESS = XlfCall("RESIDUAL_STRESS", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4)))
End Function

Function CYCLIC_PLASTIC_STRAIN(Optional a0, Optional a1, Optional a2, Optional a3)
    CYCLIC_PLASTIC_STRAIN = XlfCall("CYCLIC_PLASTIC_STRAIN", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3)))
End Function

Function CYCLIC_PROOF_STRESS(Optional a0, Optional a1, Optional a2, Optional a3)
    CYCLIC_PROOF_STRESS = XlfCall("CYCLIC_PROOF_STRESS", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3)))
End Function

Function CYCLIC_STRAIN(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4)
    CYCLIC_STRAIN = XlfCall("CYCLIC_STRAIN", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4)))
End Function

Function CYCLIC_STRESS(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4)
    CYCLIC_STRESS = XlfCall("CYCLIC_STRESS", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4)))
End Function

Function HYSTERESIS_LOOP(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4, Optional a5)
    HYSTERESIS_LOOP = XlfCall("HYSTERESIS_LOOP", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4), XlfArgument(a5)))
End Function

Function STRAIN_AMPLITUDE(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4, Optional a5, Optional a6, Optional a7, Optional a8)
    STRAIN_AMPLITUDE = XlfCall("STRAIN_AMPLITUDE", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4), XlfArgument(a5), XlfArgument(a6), XlfArgument(a7), XlfArgument(a8)))
End Function

Function STRAIN_LIFE(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4, Optional a5, Optional a6, Optional a7, Optional a8)
    STRAIN_LIFE = XlfCall("STRAIN_LIFE", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4), XlfArgument(a5), XlfArgument(a6), XlfArgument(a7), XlfArgument(a8)))
End Function

Function SWT_LIFE(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4, Optional a5, Optional a6, Optional a7)
    SWT_LIFE = XlfCall("SWT_LIFE", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4), XlfArgument(a5), XlfArgument(a6), XlfArgument(a7)))
End Function

Function TRANSITION_LIFE(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4, Optional a5)
    TRANSITION_LIFE = XlfCall("TRANSITION_LIFE", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4), XlfArgument(a5)))
End Function

Function UNIVERSAL_AMPLITUDE(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4, Optional a5, Optional a6)
    UNIVERSAL_AMPLITUDE = XlfCall("UNIVERSAL_AMPLITUDE", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4), XlfArgument(a5), XlfArgument(a6)))
End Function

Function UNIVERSAL_LIFE(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4, Optional a5, Optional a6)
    UNIVERSAL_LIFE = XlfCall("UNIVERSAL_LIFE", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4), XlfArgument(a5), XlfArgument(a6)))
End Function

Function BOX_TAU(Optional a0, Optional a1)
    BOX_TAU = XlfCall("BOX_TAU", Array(XlfArgument(a0), XlfArgument(a1)))
End Function

Function BROWNMILLER_LIFE(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4, Optional a5, Optional a6, Optional a7, Optional a8)
    BROWNMILLER_LIFE = XlfCall("BROWNMILLER_LIFE", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4), XlfArgument(a5), XlfArgument(a6), XlfArgument(a7), XlfArgument(a8)))
End Function

Function CRITICAL_PLANE(Optional a0, Optional a1, Optional a2)
    CRITICAL_PLANE = XlfCall("CRITICAL_PLANE", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2)))
End Function

Function CROSSLAND_SF(Optional a0, Optional a1, Optional a2, Optional a3)
    CROSSLAND_SF = XlfCall("CROSSLAND_SF", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3)))
End Function

Function DANGVAN_SF(Optional a0, Optional a1, Optional a2, Optional a3)
    DANGVAN_SF = XlfCall("DANGVAN_SF", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3)))
End Function

Function DEPERROIS_TAU(Optional a0, Optional a1)
    DEPERROIS_TAU = XlfCall("DEPERROIS_TAU", Array(XlfArgument(a0), XlfArgument(a1)))
End Function

Function DEVIATORIC_PATH(Optional a0, Optional a1)
    DEVIATORIC_PATH = XlfCall("DEVIATORIC_PATH", Array(XlfArgument(a0), XlfArgument(a1)))
End Function

Function ELLIPSE_TAU(Optional a0, Optional a1)
    ELLIPSE_TAU = XlfCall("ELLIPSE_TAU", Array(XlfArgument(a0), XlfArgument(a1)))
End Function

Function ELLIPSOID_TAU(Optional a0, Optional a1)
    ELLIPSOID_TAU = XlfCall("ELLIPSOID_TAU", Array(XlfArgument(a0), XlfArgument(a1)))
End Function

Function FATEMISOCIE_LIFE(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4, Optional a5, Optional a6, Optional a7, Optional a8, Optional a9)
    FATEMISOCIE_LIFE = XlfCall("FATEMISOCIE_LIFE", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4), XlfArgument(a5), XlfArgument(a6), XlfArgument(a7), XlfArgument(a8), XlfArgument(a9)))
End Function

Function FINDLEY_EQ(Optional a0, Optional a1, Optional a2)
    FINDLEY_EQ = XlfCall("FINDLEY_EQ", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2)))
End Function

Function FINDLEY_LIFE(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4, Optional a5)
    FINDLEY_LIFE = XlfCall("FINDLEY_LIFE", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4), XlfArgument(a5)))
End Function

Function HARMONIC_EQ(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4, Optional a5, Optional a6)
    HARMONIC_EQ = XlfCall("HARMONIC_EQ", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4), XlfArgument(a5), XlfArgument(a6)))
End Function

Function HARMONIC_FIT(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4, Optional a5, Optional a6)
    HARMONIC_FIT = XlfCall("HARMONIC_FIT", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4), XlfArgument(a5), XlfArgument(a6)))
End Function

Function HARMONIC_HISTORY(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4, Optional a5, Optional a6, Optional a7)
    HARMONIC_HISTORY = XlfCall("HARMONIC_HISTORY", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4), XlfArgument(a5), XlfArgument(a6), XlfArgument(a7)))
End Function

Function HARMONIC_LIFE(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4, Optional a5, Optional a6, Optional a7, Optional a8, Optional a9)
    HARMONIC_LIFE = XlfCall("HARMONIC_LIFE", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4), XlfArgument(a5), XlfArgument(a6), XlfArgument(a7), XlfArgument(a8), XlfArgument(a9)))
End Function

Function HYDROSTATIC_MAX(Optional a0, Optional a1)
    HYDROSTATIC_MAX = XlfCall("HYDROSTATIC_MAX", Array(XlfArgument(a0), XlfArgument(a1)))
End Function

Function HYPERSPHERE_TAU(Optional a0, Optional a1)
    HYPERSPHERE_TAU = XlfCall("HYPERSPHERE_TAU", Array(XlfArgument(a0), XlfArgument(a1)))
End Function

Function LIFE_ERROR(Optional a0, Optional a1, Optional a2)
    LIFE_ERROR = XlfCall("LIFE_ERROR", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2)))
End Function

Function MCDIARMID_EQ(Optional a0, Optional a1, Optional a2, Optional a3)
    MCDIARMID_EQ = XlfCall("MCDIARMID_EQ", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3)))
End Function

Function MCDIARMID_LIFE(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4, Optional a5, Optional a6)
    MCDIARMID_LIFE = XlfCall("MCDIARMID_LIFE", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4), XlfArgument(a5), XlfArgument(a6)))
End Function

Function PATH_OUTLINE(Optional a0, Optional a1, Optional a2)
    PATH_OUTLINE = XlfCall("PATH_OUTLINE", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2)))
End Function

Function PRISMATIC_EQ(Optional a0, Optional a1, Optional a2)
    PRISMATIC_EQ = XlfCall("PRISMATIC_EQ", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2)))
End Function

Function PRISMATIC_LIFE(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4, Optional a5)
    PRISMATIC_LIFE = XlfCall("PRISMATIC_LIFE", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4), XlfArgument(a5)))
End Function

Function PRISMATIC_SF(Optional a0, Optional a1, Optional a2, Optional a3)
    PRISMATIC_SF = XlfCall("PRISMATIC_SF", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3)))
End Function

Function PRISMATIC_TAU(Optional a0, Optional a1, Optional a2)
    PRISMATIC_TAU = XlfCall("PRISMATIC_TAU", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2)))
End Function

Function SINES_SF(Optional a0, Optional a1, Optional a2, Optional a3)
    SINES_SF = XlfCall("SINES_SF", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3)))
End Function

Function SWT_PLANE_LIFE(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4, Optional a5, Optional a6, Optional a7)
    SWT_PLANE_LIFE = XlfCall("SWT_PLANE_LIFE", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4), XlfArgument(a5), XlfArgument(a6), XlfArgument(a7)))
End Function

Function WITHIN_FACTOR(Optional a0, Optional a1, Optional a2, Optional a3)
    WITHIN_FACTOR = XlfCall("WITHIN_FACTOR", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3)))
End Function

Function BASQUIN_DESIGN(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4)
    BASQUIN_DESIGN = XlfCall("BASQUIN_DESIGN", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4)))
End Function

Function BASQUIN_FIT(Optional a0, Optional a1, Optional a2, Optional a3)
    BASQUIN_FIT = XlfCall("BASQUIN_FIT", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3)))
End Function

Function EQUIVALENT_RANGE(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4)
    EQUIVALENT_RANGE = XlfCall("EQUIVALENT_RANGE", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4)))
End Function

Function HISTORY_DAMAGE(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4, Optional a5, Optional a6, Optional a7, Optional a8)
    HISTORY_DAMAGE = XlfCall("HISTORY_DAMAGE", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4), XlfArgument(a5), XlfArgument(a6), XlfArgument(a7), XlfArgument(a8)))
End Function

Function RAINFLOW(Optional a0, Optional a1, Optional a2)
    RAINFLOW = XlfCall("RAINFLOW", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2)))
End Function

Function RAINFLOW_MATRIX(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4)
    RAINFLOW_MATRIX = XlfCall("RAINFLOW_MATRIX", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4)))
End Function

Function SPECTRUM_DAMAGE(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4, Optional a5, Optional a6)
    SPECTRUM_DAMAGE = XlfCall("SPECTRUM_DAMAGE", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4), XlfArgument(a5), XlfArgument(a6)))
End Function

Function DNV_LIFE(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4)
    DNV_LIFE = XlfCall("DNV_LIFE", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4)))
End Function

Function EC3_LIFE(Optional a0, Optional a1, Optional a2, Optional a3, Optional a4)
    EC3_LIFE = XlfCall("EC3_LIFE", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3), XlfArgument(a4)))
End Function

Function MATERIAL(Optional a0, Optional a1, Optional a2, Optional a3)
    MATERIAL = XlfCall("MATERIAL", Array(XlfArgument(a0), XlfArgument(a1), XlfArgument(a2), XlfArgument(a3)))
End Function

Function MATERIALS(Optional a0)
    MATERIALS = XlfCall("MATERIALS", Array(XlfArgument(a0)))
End Function
