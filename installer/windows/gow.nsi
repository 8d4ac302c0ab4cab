; A per-user installer: it needs no administrator, and writes only to the user's own registry.
; windows_packages.py defines VERSION, APP, ICON, OUTPUT and KILOBYTES.
Unicode true
; The app is 64-bit, and so is its installer where NSIS can make one (its own Windows build cannot).
!if /FileExists "${NSISDIR}/Stubs/lzma_solid-amd64-unicode"
  Target amd64-unicode
!endif
RequestExecutionLevel user
ManifestDPIAware true
SetCompressor /SOLID lzma

!include MUI2.nsh
!include LogicLib.nsh

!define UNINSTALL_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\GOW"
!define SESSION_KEY "Software\Classes\GOW.Session"

Name "GOW"
OutFile "${OUTPUT}"
InstallDir "$LOCALAPPDATA\Programs\GOW"
InstallDirRegKey HKCU "${UNINSTALL_KEY}" InstallLocation
VIProductVersion "${VERSION}.0"
VIAddVersionKey ProductName "GOW"
VIAddVersionKey FileDescription "GOW setup"
VIAddVersionKey FileVersion "${VERSION}"
VIAddVersionKey LegalCopyright "MIT license"

!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_FINISHPAGE_RUN "$INSTDIR\GOW.exe"
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

; Only what GOW put there: the folder may hold the user's own files too.
!macro RemoveProgram
  ${If} ${FileExists} "$INSTDIR\GOW.exe"
    ClearErrors
    Delete "$INSTDIR\GOW.exe"
    ${If} ${Errors}
      MessageBox MB_OK|MB_ICONSTOP "GOW is running. Close it, then try again." /SD IDOK
      Abort
    ${EndIf}
    Delete "$INSTDIR\gow-cli.exe"
    RMDir /r "$INSTDIR\_internal"
    RMDir /r "$INSTDIR\gow-licenses"
  ${EndIf}
!macroend

!macro TellExplorer
  System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)"
!macroend

Section
  !insertmacro RemoveProgram
  SetOutPath "$INSTDIR"
  File /r "${APP}\*"
  WriteUninstaller "$INSTDIR\uninstall.exe"
  CreateShortcut "$SMPROGRAMS\GOW.lnk" "$INSTDIR\GOW.exe"
  CreateShortcut "$DESKTOP\GOW.lnk" "$INSTDIR\GOW.exe"

  WriteRegStr HKCU "Software\Classes\.gow" "" "GOW.Session"
  WriteRegStr HKCU "${SESSION_KEY}" "" "GOW session"
  WriteRegStr HKCU "${SESSION_KEY}\DefaultIcon" "" "$INSTDIR\GOW.exe,0"
  WriteRegStr HKCU "${SESSION_KEY}\shell\open\command" "" '"$INSTDIR\GOW.exe" "%1"'
  !insertmacro TellExplorer

  WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayName "GOW"
  WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayIcon "$INSTDIR\GOW.exe"
  WriteRegStr HKCU "${UNINSTALL_KEY}" Publisher "The GOW maintainers"
  WriteRegStr HKCU "${UNINSTALL_KEY}" InstallLocation "$INSTDIR"
  WriteRegStr HKCU "${UNINSTALL_KEY}" UninstallString '"$INSTDIR\uninstall.exe"'
  WriteRegStr HKCU "${UNINSTALL_KEY}" QuietUninstallString '"$INSTDIR\uninstall.exe" /S'
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" EstimatedSize ${KILOBYTES}
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" NoModify 1
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" NoRepair 1
SectionEnd

; The user's fluid library and preferences stay.
Section Uninstall
  !insertmacro RemoveProgram
  Delete "$INSTDIR\uninstall.exe"
  RMDir "$INSTDIR"
  Delete "$SMPROGRAMS\GOW.lnk"
  Delete "$DESKTOP\GOW.lnk"
  ReadRegStr $0 HKCU "Software\Classes\.gow" ""
  ${If} $0 == "GOW.Session"
    DeleteRegKey HKCU "Software\Classes\.gow"
  ${EndIf}
  DeleteRegKey HKCU "${SESSION_KEY}"
  DeleteRegKey HKCU "${UNINSTALL_KEY}"
  !insertmacro TellExplorer
SectionEnd
