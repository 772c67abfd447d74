; build.py gives VERSION, SOURCE, ICON and OUTPUT. Nothing here touches the user's data, which is in %LOCALAPPDATA%.
Unicode true
!include LogicLib.nsh
!include MUI2.nsh
!define KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\loadingcomputer"
!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"

Name "loadingcomputer ${VERSION}"
OutFile "${OUTPUT}"
InstallDir "$PROGRAMFILES64\loadingcomputer"
RequestExecutionLevel admin

!insertmacro MUI_PAGE_WELCOME
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English
!insertmacro MUI_LANGUAGE Russian
LangString IS_RUNNING ${LANG_ENGLISH} "Close loadingcomputer first."
LangString IS_RUNNING ${LANG_RUSSIAN} "Сначала закройте loadingcomputer."

; A program that is running cannot be opened for writing.
!macro StopIfRunning FILE
  ${If} ${FileExists} "$INSTDIR\${FILE}"
    ClearErrors
    FileOpen $0 "$INSTDIR\${FILE}" a
    ${If} ${Errors}
      MessageBox MB_OK|MB_ICONSTOP "$(IS_RUNNING)" /SD IDOK
      Abort
    ${EndIf}
    FileClose $0
  ${EndIf}
!macroend

; Only the program's own files, by name, and none of them while a copy is running.
!macro RemoveProgram
  SetShellVarContext all
  SetRegView 64
  !insertmacro StopIfRunning loadingcomputer-window.exe
  !insertmacro StopIfRunning loadingcomputer.exe
  Delete "$INSTDIR\loadingcomputer-window.exe"
  Delete "$INSTDIR\loadingcomputer.exe"
  Delete "$INSTDIR\THIRD-PARTY-LICENCES.txt"
  RMDir /r "$INSTDIR\_internal"
!macroend

Section
  !insertmacro RemoveProgram
  SetOutPath "$INSTDIR"
  File /r "${SOURCE}/*"
  WriteUninstaller "$INSTDIR\uninstall.exe"
  CreateShortcut "$SMPROGRAMS\loadingcomputer.lnk" "$INSTDIR\loadingcomputer-window.exe"
  WriteRegStr HKLM "${KEY}" DisplayName "loadingcomputer"
  WriteRegStr HKLM "${KEY}" DisplayVersion "${VERSION}"
  WriteRegStr HKLM "${KEY}" DisplayIcon "$INSTDIR\loadingcomputer-window.exe"
  WriteRegStr HKLM "${KEY}" UninstallString '"$INSTDIR\uninstall.exe"'
SectionEnd

Section Uninstall
  !insertmacro RemoveProgram
  Delete "$SMPROGRAMS\loadingcomputer.lnk"
  Delete "$INSTDIR\uninstall.exe"
  RMDir "$INSTDIR"
  DeleteRegKey HKLM "${KEY}"
SectionEnd
