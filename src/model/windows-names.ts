/** windows.h renames these to `...A` or `...W` wherever they stand, and libraries often have a member of such a name. */
export const RENAMED_BY_WINDOWS = `AddJob CopyFile CreateDirectory CreateEvent CreateFile CreateFont CreateMutex
  CreateProcess CreateSemaphore CreateService DeleteFile DispatchMessage DrawState DrawText FindFirstFile FindNextFile
  FindResource FindText FindWindow FormatMessage GetClassInfo GetClassName GetCommandLine GetComputerName
  GetCurrentDirectory GetDateFormat GetEnvironmentVariable GetFileAttributes GetFullPathName GetJob GetMessage
  GetModuleFileName GetModuleHandle GetObject GetProp GetTempFileName GetTempPath GetTimeFormat GetUserName
  GetWindowText InsertMenu LoadBitmap LoadCursor LoadIcon LoadImage LoadLibrary LoadMenu LoadString MessageBox MoveFile
  OpenEvent PeekMessage PlaySound PostMessage RegisterClass RemoveDirectory RemoveProp ReplaceFile ReportEvent
  SearchPath SendMessage SetCurrentDirectory SetEnvironmentVariable SetFileAttributes SetPort SetProp SetWindowText
  StartService UnregisterClass UpdateResource`.split(/\s+/);
