Attribute VB_Name = "XlpReasons"
' The reasons behind error values, for XLP_WHY. A reason lasts only as long as the cell, its formula and the failure.
Option Explicit
Option Private Module

Private Const NO_REASON As String = "No reason is stored. Press Recalculate on the xlpricing tab. If this stays, the error comes from another cell or function."

' By place: Array(the formula's cells, its text, its latest calls). A call is Array(function name, reasons or Nothing).
Private records As Object

Public Function XlpPlace(ByVal area As Object) As String
    XlpPlace = area.Worksheet.Parent.Name & "|" & area.Worksheet.Name & "|" & area.Row & "|" & area.Column
End Function

Public Sub XlpForgetReasons()
    Set records = Nothing
End Sub

Public Sub XlpRecordCall(ByVal functionName As String, ByVal reasons As Object)
    Dim area As Object, place As String, formulaText As String, calls As Collection
    If reasons Is Nothing And records Is Nothing Then Exit Sub
    On Error GoTo unrecorded
    If TypeName(Application.Caller) <> "Range" Then Exit Sub
    If records Is Nothing Then Set records = CreateObject("Scripting.Dictionary")
    Set area = Application.Caller
    place = XlpPlace(area)
    If reasons Is Nothing And Not records.Exists(place) Then Exit Sub
    Set calls = CallsAt(place)
    If records.Exists(place) Then records.Remove place
    formulaText = area.Cells(1, 1).Formula
    calls.Add Array(functionName, reasons)
    DropOlder calls, functionName, UBound(Split(UCase$(formulaText), functionName & "("))
    If AnyFailed(calls) Then records.Add place, Array(area, formulaText, calls)
unrecorded:
End Sub

' None, if the recorded cell has since been moved, renamed, deleted, closed or given another formula.
Private Function CallsAt(ByVal place As String) As Collection
    Dim record As Variant
    Set CallsAt = New Collection
    On Error GoTo gone
    If Not records.Exists(place) Then Exit Function
    record = records.Item(place)
    If XlpPlace(record(0)) = place And record(0).Cells(1, 1).Formula = record(1) Then Set CallsAt = record(2)
gone:
End Function

' A formula that names a function twice calls it twice in each calculation, so earlier calls are out of date.
Private Sub DropOlder(ByVal calls As Collection, ByVal functionName As String, ByVal mentions As Long)
    Dim i As Long, made As Variant, seen As Long
    For i = calls.Count To 1 Step -1
        made = calls.Item(i)
        If made(0) = functionName Then
            seen = seen + 1
            If seen > mentions And seen > 1 Then calls.Remove i
        End If
    Next i
End Sub

Private Function AnyFailed(ByVal calls As Collection) As Boolean
    Dim made As Variant
    For Each made In calls
        If Not made(1) Is Nothing Then AnyFailed = True
    Next made
End Function

Public Function XlpWhy(Optional cell As Variant) As String
    Dim first As Object, origin As Object, calls As Collection, made As Variant, reason As String
    XlpWhy = XLP_NO_ERROR
    If IsMissing(cell) Then Exit Function
    If Not IsObject(cell) Then
        If IsError(cell) Then XlpWhy = "Give XLP_WHY a reference to the cell that shows the error."
        Exit Function
    End If
    Set first = cell.Cells(1, 1)
    If Not IsError(first.Value2) Then Exit Function
    XlpWhy = NO_REASON
    If records Is Nothing Then Exit Function
    Set origin = FormulaCell(first)
    Set calls = CallsAt(XlpPlace(origin))
    For Each made In calls ' An inner function is called first, and its reason is the one to give.
        reason = ReasonAt(made(1), (first.Row - origin.Row) & "|" & (first.Column - origin.Column))
        If CStr(first.Value2) = CStr(CVErr(XlpErrorNumber(reason))) Then
            XlpWhy = Mid$(reason, InStr(reason, " ") + 1)
            If Not IsDirect(UCase$(origin.Formula), calls) Then
                XlpWhy = XlpWhy & " (From the last call of " & made(0) & ". The rest of the formula may be the cause now.)"
            End If
            Exit Function
        End If
    Next made
End Function

Private Function ReasonAt(ByVal reasons As Object, ByVal position As String) As String
    If reasons Is Nothing Then Exit Function
    If reasons.Exists("all") Then position = "all"
    If reasons.Exists(position) Then ReasonAt = reasons.Item(position)
End Function

' The first cell of the spill or array that holds a cell. CurrentArray does not work during a calculation.
Private Function FormulaCell(ByVal cell As Object) As Object
    Dim record As Variant
    Set FormulaCell = XlpSpillOrigin(cell)
    If Not cell.HasArray Then Exit Function
    For Each record In records.Items
        If Holds(record(0), cell) Then Set FormulaCell = record(0).Cells(1, 1)
    Next record
End Function

Private Function Holds(ByVal area As Object, ByVal cell As Object) As Boolean
    On Error Resume Next ' Intersect fails for cells of two sheets, and for deleted ones.
    Holds = (Not Application.Intersect(area, cell) Is Nothing) And area.Cells(1, 1).Formula = cell.Formula
End Function

Public Function XlpSpillOrigin(ByVal cell As Object) As Object
    Set XlpSpillOrigin = cell
    On Error GoTo older ' Excel 2019 and earlier do not spill.
    If cell.HasSpill Then Set XlpSpillOrigin = cell.SpillParent
older:
End Function

' Whether the cell is sure to show what the calls gave. A branch can leave a call out, and an outer function can move it.
Private Function IsDirect(ByVal formulaText As String, ByVal calls As Collection) As Boolean
    Dim branch As Variant, made As Variant
    For Each branch In Array("IF(", "IFS(", "IFERROR(", "IFNA(", "CHOOSE(", "SWITCH(")
        If formulaText Like "*[!A-Z_]" & branch & "*" Then Exit Function
    Next branch
    For Each made In calls
        If Left$(formulaText, InStr(formulaText, "(")) Like "*" & made(0) & "(" Then IsDirect = True
    Next made
End Function
