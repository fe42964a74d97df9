Attribute VB_Name = "XlpEarly"
' Calls whose answer Excel will throw away. In any doubt the answer here is False, and Python is asked.
Option Explicit
Option Private Module

Private Declare PtrSafe Function GetActiveWindow Lib "user32" () As LongPtr
Private Declare PtrSafe Function FindWindowA Lib "user32" (ByVal className As String, ByVal title As String) As LongPtr

Private Const MOST_BLANKS As Long = 500

' Only for the cell being edited, and only under this very dialog: Replace and Goal Seek share its class, and keep
' their results. A disabled toolbar is no sign, as it is also disabled while a workbook opens.
Public Function XlpInWizard() As Boolean
    Dim dialog As Variant
    On Error GoTo unknown
    If TypeName(Application.Caller) <> "Range" Then Exit Function
    If XlpPlace(Application.Caller) <> XlpPlace(Application.ActiveCell) Then Exit Function
    dialog = FindWindowA("bosa_sdm_XL9", "Function Arguments")
    If dialog <> 0 Then XlpInWizard = (dialog = GetActiveWindow())
unknown:
End Function

' Excel hands over a formula that it has yet to calculate as Empty, and calls again once it has.
Public Function XlpUncalculated(ByVal area As Object, ByRef values As Variant) As Boolean
    Dim anyFormula As Variant, i As Long, j As Long, blanks As Long
    On Error GoTo unknown
    If Not IsArray(values) Then
        If IsEmpty(values) Then XlpUncalculated = IsPending(area)
        Exit Function
    End If
    anyFormula = area.HasFormula ' Null if only some of the cells have one
    If Not IsNull(anyFormula) Then
        If Not anyFormula Then Exit Function
    End If
    For i = 1 To UBound(values, 1)
        For j = 1 To UBound(values, 2)
            If IsEmpty(values(i, j)) Then
                XlpUncalculated = IsPending(area.Cells(i, j))
                blanks = blanks + 1
                If XlpUncalculated Or blanks = MOST_BLANKS Then Exit Function
            End If
        Next j
    Next i
unknown:
End Function

' A formula that really gives nothing shows nothing. In an iterated circle an error would never wash out.
Private Function IsPending(ByVal emptyCell As Object) As Boolean
    If Not emptyCell.HasFormula Then Exit Function
    If Len(emptyCell.Text) > 0 Then IsPending = Not Application.Iteration
End Function
