Attribute VB_Name = "XlpCells"
' From cells to Python and back. Python returns an error as text; here it becomes a real error value.
Option Explicit
Option Private Module

Private Const LARGE_RANGE As Long = 10000

Private reasons As Object
Private nestedError As Boolean

' An argument as plain values. Value2 keeps all the digits of currency cells.
Public Function XlpVal(Optional argument As Variant) As Variant
    If IsMissing(argument) Then
        XlpVal = Empty
    ElseIf Not IsObject(argument) Then
        If IsError(argument) Then nestedError = True
        XlpVal = argument
    ElseIf argument.Areas.Count > 1 Then
        XlpVal = "#VALUE! range: select one rectangle of cells, not several"
    ElseIf argument.CountLarge <= LARGE_RANGE Then
        XlpVal = argument.Value2
    Else
        XlpVal = UsedPart(argument).Value2
    End If
End Function

' A whole column is cut at the end of the used range. Its first cell stays, so that rows still line up.
Private Function UsedPart(ByVal area As Object) As Object
    Dim used As Object
    Set used = area.Worksheet.UsedRange
    Set UsedPart = area.Resize( _
        Kept(area.Rows.Count, used.Row + used.Rows.Count - area.Row), _
        Kept(area.Columns.Count, used.Column + used.Columns.Count - area.Column))
End Function

Private Function Kept(ByVal selected As Long, ByVal used As Long) As Long
    If used < 2 Then used = 2
    If used < selected Then Kept = used Else Kept = selected
End Function

Public Function XlpCall(ByVal functionName As String, ByVal arguments As Variant) As Variant
    Dim result As Variant, i As Long, j As Long
    On Error Resume Next
    result = XLPy().CallUDF("udfs", functionName, arguments)
    If Err.Number <> 0 Then
        result = "#N/A Python could not be reached. Run xlpricing doctor, then Restart Python. " & Err.Description
        XlpDisconnect
    End If
    On Error GoTo 0

    If Not IsArray(result) Then
        result = Converted(result, 0, 0)
    ElseIf IsOneRow(result) Then
        For j = LBound(result) To UBound(result)
            If VarType(result(j)) = vbString Then result(j) = Converted(result(j), 0, j - LBound(result))
        Next j
    Else
        For i = LBound(result, 1) To UBound(result, 1)
            For j = LBound(result, 2) To UBound(result, 2)
                If VarType(result(i, j)) = vbString Then
                    result(i, j) = Converted(result(i, j), i - LBound(result, 1), j - LBound(result, 2))
                End If
            Next j
        Next i
    End If
    nestedError = False
    XlpCall = result
End Function

Private Function IsOneRow(ByRef values As Variant) As Boolean
    IsOneRow = True
    On Error Resume Next
    IsOneRow = UBound(values, 2) < LBound(values, 2) ' This fails if there is no second dimension.
End Function

Private Function Converted(ByVal cellValue As Variant, ByVal down As Long, ByVal across As Long) As Variant
    Dim number As Long
    Converted = cellValue
    If VarType(cellValue) <> vbString Then Exit Function
    number = XlpErrorNumber(cellValue)
    If number = 0 Then Exit Function
    Converted = CVErr(number)
    ' When an inner function of this formula failed, its reason is the one to keep.
    If Not (nestedError And InStr(cellValue, XLP_PASSED_ON) > 0) Then Remember cellValue, down, across
End Function

Private Function PlaceOf(ByVal cell As Object, ByVal down As Long, ByVal across As Long) As String
    PlaceOf = cell.Worksheet.Parent.Name & "|" & cell.Worksheet.Name & "|" & (cell.Row + down) & "|" & (cell.Column + across)
End Function

Private Sub Remember(ByVal reason As String, ByVal down As Long, ByVal across As Long)
    On Error Resume Next
    If reasons Is Nothing Then Set reasons = CreateObject("Scripting.Dictionary")
    If TypeName(Application.Caller) = "Range" Then reasons.Item(PlaceOf(Application.Caller, down, across)) = reason
End Sub

Public Sub XlpForgetReasons()
    Set reasons = Nothing
End Sub

Public Function XlpWhy(Optional cell As Variant) As String
    Dim first As Object, shown As Variant, reason As String
    XlpWhy = XLP_NO_ERROR
    If IsMissing(cell) Then Exit Function
    If Not IsObject(cell) Then
        If IsError(cell) Then XlpWhy = "Give XLP_WHY a reference to the cell that shows the error."
        Exit Function
    End If
    Set first = cell.Cells(1, 1)
    shown = first.Value2
    If Not IsError(shown) Then Exit Function
    XlpWhy = "No reason is stored. Press Recalculate on the xlpricing tab. If this stays, the error comes from another cell or function."
    If reasons Is Nothing Then Exit Function
    If Not reasons.Exists(PlaceOf(first, 0, 0)) Then Exit Function
    reason = reasons.Item(PlaceOf(first, 0, 0))
    If CStr(shown) = CStr(CVErr(XlpErrorNumber(reason))) Then XlpWhy = Mid$(reason, InStr(reason, " ") + 1)
End Function
