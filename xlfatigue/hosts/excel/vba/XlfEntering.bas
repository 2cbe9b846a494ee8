Attribute VB_Name = "XlfEntering"
' Enters one formula again, as the kind of formula that it is.
Option Explicit
Option Private Module

Private Const LONGEST_ARRAY_FORMULA As Long = 255

Public Function XlfEnterName(ByVal item As Object) As Boolean
    On Error GoTo failed
    item.RefersTo = XlfWanted(item.RefersTo)
    XlfEnterName = True
failed:
End Function

Public Function XlfEnterCell(ByVal cell As Object) As Boolean
    Dim shown As String
    On Error GoTo failed
    If XlfIsLocked(cell) Then Exit Function
    ' A cell that is formatted as text would take its formula as text.
    shown = cell.NumberFormat
    If shown = "@" Then cell.NumberFormat = "General"
    XlfEnterCell = XlfWrite(cell)
    If cell.NumberFormat <> shown Then cell.NumberFormat = shown
failed:
End Function

Public Function XlfIsLocked(ByVal cell As Object) As Boolean
    XlfIsLocked = cell.Worksheet.ProtectContents And cell.Locked
End Function

Private Function XlfWrite(ByVal cell As Object) As Boolean
    Dim given As String, wanted As String
    On Error GoTo failed
    given = XlfFormulaOf(cell)
    wanted = XlfWanted(given)
    If Not cell.HasArray Then
        ' Formula would turn a spilled result into a single value.
        If XlfSpills(cell) Then cell.Formula2 = wanted Else cell.Formula = wanted
    ElseIf Len(wanted) <= LONGEST_ARRAY_FORMULA Then
        cell.CurrentArray.FormulaArray = wanted
    ElseIf cell.Worksheet.ProtectContents Then
        Exit Function
    ElseIf wanted = given Then
        XlfReplace cell.CurrentArray, "=", "="
    ElseIf wanted = Replace(given, XLF_WEB_MARK, "", 1, -1, vbTextCompare) Then
        XlfReplace cell.CurrentArray, XLF_WEB_MARK, ""
        If cell.FormulaArray = given Then Exit Function
    Else
        Exit Function
    End If
    XlfWrite = True
failed:
End Function

' Replace also makes Excel read a formula again. Excel keeps its settings for the user's own Find.
Private Sub XlfReplace(ByVal block As Object, ByVal sought As String, ByVal wanted As String)
    ' Find narrows Replace from the whole workbook to the range.
    block.Find What:="=", LookIn:=xlFormulas, LookAt:=xlPart, MatchCase:=False
    block.Replace What:=sought, Replacement:=wanted, LookAt:=xlPart, MatchCase:=False
    block.Find What:="", LookIn:=xlFormulas, LookAt:=xlPart, MatchCase:=False
End Sub

Public Function XlfFormulaOf(ByVal cell As Object) As String
    If cell.HasArray Then
        XlfFormulaOf = cell.FormulaArray
    ElseIf XlfSpills(cell) Then
        XlfFormulaOf = cell.Formula2
    Else
        XlfFormulaOf = cell.Formula
    End If
End Function

' Whether this Excel has dynamic arrays.
Public Function XlfSpills(ByVal cell As Object) As Boolean
    On Error GoTo failed
    XlfSpills = VarType(cell.Formula2) = vbString
failed:
End Function
