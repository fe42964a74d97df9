' The add-in's own workbook module. It binds our templates as they open.
Option Explicit

Private WithEvents watched As Application
Private waiting As String ' The names of workbooks to bind when they are next activated, each between two slashes

Private Sub Workbook_Open()
    Dim book As Object
    Set watched = Application
    For Each book In Application.Workbooks
        watched_WorkbookOpen book
    Next book
End Sub

' After Enable Editing, a workbook opens while its Protected View window is still there, and cannot be changed yet.
Private Sub watched_WorkbookOpen(ByVal Wb As Workbook)
    If InProtectedView(Wb.Name) Then
        waiting = waiting & "/" & Wb.Name & "/"
    ElseIf Not XlpBindIfOurs(Wb) Then
        waiting = waiting & "/" & Wb.Name & "/"
    End If
End Sub

Private Sub watched_WorkbookActivate(ByVal Wb As Workbook)
    If InStr(waiting, "/" & Wb.Name & "/") = 0 Then Exit Sub
    waiting = Replace(waiting, "/" & Wb.Name & "/", "")
    XlpBindIfOurs Wb
End Sub

Private Function InProtectedView(ByVal bookName As String) As Boolean
    Dim view As Object
    On Error GoTo unknown
    For Each view In Application.ProtectedViewWindows
        If view.SourceName = bookName Then InProtectedView = True
    Next view
unknown:
End Function
