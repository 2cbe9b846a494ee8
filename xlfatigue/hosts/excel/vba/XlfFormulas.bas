Attribute VB_Name = "XlfFormulas"
' Finds the calls of our functions in a formula's text.
Option Explicit
Option Private Module

Private Const SEPARATORS As String = " =+-*/^&<>%:,;@(){}"
' What Excel saves before the functions of the add-in for Mac and the web.
Public Const XLF_WEB_MARK As String = "_xldudf_"

' The formula with each call of a function in ours ("|NAME|NAME|") under its bare name. called
' becomes the last such name, or "" if there is none. Quotes and brackets are passed over.
Public Function XlfRebound(ByVal given As String, ByVal ours As String, ByRef called As String) As String
    Dim i As Long, first As Long, depth As Long
    Dim letter As String, closer As String, token As String, result As String
    called = ""
    first = 1
    For i = 1 To Len(given)
        letter = Mid$(given, i, 1)
        If closer <> "" Then
            If letter = closer Then closer = ""
        ElseIf letter = "[" Then
            depth = depth + 1
        ElseIf depth > 0 Then
            If letter = "]" Then depth = depth - 1
            ' In a table's column name, an apostrophe escapes the next character.
            If letter = "'" Then i = i + 1
        ElseIf letter = """" Or letter = "'" Then
            closer = letter
        ElseIf InStr(SEPARATORS & vbCr & vbLf, letter) > 0 Then
            token = Mid$(given, first, i - first)
            If letter = "(" Then token = XlfBare(token, ours, called)
            result = result & token & letter
            first = i + 1
        End If
    Next i
    XlfRebound = result & Mid$(given, first)
End Function

' Whether a path is that of this add-in on some PC.
Public Function XlfIsAddin(ByVal file As String) As Boolean
    Dim leaf As String
    leaf = LCase$(Mid$(file, InStrRev(Replace(file, "/", "\"), "\") + 1))
    XlfIsAddin = Left$(leaf, 9) = "xlfatigue" And Right$(leaf, 5) = ".xlam"
End Function

Private Function XlfBare(ByVal token As String, ByVal ours As String, ByRef called As String) As String
    Dim bang As Long, bare As String, inside As String, fromWeb As Boolean
    XlfBare = token
    bang = InStrRev(token, "!")
    bare = Mid$(token, bang + 1)
    If LCase$(Left$(bare, 5)) = "_xll." Then bare = Mid$(bare, 6)
    If LCase$(Left$(bare, 7)) = "_xludf." Then bare = Mid$(bare, 8)
    fromWeb = LCase$(Left$(bare, Len(XLF_WEB_MARK))) = XLF_WEB_MARK
    If fromWeb Then bare = Mid$(bare, Len(XLF_WEB_MARK) + 1)
    If InStr(ours, "|" & UCase$(bare) & "|") = 0 Then Exit Function
    ' Excel can put the path of an unrelated add-in before a web add-in's function.
    If bang > 0 And Not fromWeb Then
        If bang < 4 Then Exit Function
        inside = Mid$(token, 2, bang - 3)
        If Left$(token, 1) = "[" Then
            If Not IsNumeric(inside) Then Exit Function
        ElseIf InStr(Replace(inside, "/", "\"), "\") = 0 Or Not XlfIsAddin(inside) Then
            ' With no folder, it is a file that is open, and the call is bound.
            Exit Function
        End If
    End If
    called = bare
    XlfBare = bare
End Function
