; Installs Intercom for one user, with no administrator. The user's settings are elsewhere, and are never touched.

Unicode true
Target amd64-unicode
ManifestDPIAware true
RequestExecutionLevel user
Name Intercom
OutFile "${SETUP}"
InstallDir "$LOCALAPPDATA\Programs\Intercom"

!include MUI2.nsh
!define ENTRY "Software\Microsoft\Windows\CurrentVersion\Uninstall\Intercom"
!define SCHEME "Software\Classes\intercom"
!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_FINISHPAGE_RUN "$INSTDIR\Intercom.exe"
!insertmacro MUI_PAGE_WELCOME
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

; Windows cannot replace a program that runs, and half of two versions would be left.
!macro REMOVE_PROGRAM
  ${DoWhile} ${FileExists} "$INSTDIR\runtime\bin\server\jvm.dll"
    ClearErrors
    FileOpen $0 "$INSTDIR\runtime\bin\server\jvm.dll" a
    ${IfNot} ${Errors}
      FileClose $0
      RMDir /r "$INSTDIR\runtime"
      RMDir /r "$INSTDIR\lib"
      RMDir /r "$INSTDIR\conf"
      RMDir /r "$INSTDIR\docs"
      ${Break}
    ${EndIf}
    ${If} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "Intercom is running. Quit it, also in the tray, and try again." /SD IDCANCEL IDCANCEL`
      Abort "Intercom is running."
    ${EndIf}
  ${Loop}
!macroend

Section
  !insertmacro REMOVE_PROGRAM
  SetOutPath "$INSTDIR"
  File /r "${APP}/*"
  WriteUninstaller "$INSTDIR\Uninstall.exe"

  ; Java starts sooner with this archive, which only the machine that runs it can make. It also works without.
  nsExec::Exec '"$INSTDIR\runtime\bin\java.exe" -Xshare:dump -XX:-UsePerfData'
  Pop $0

  SetOutPath "$PROFILE"
  CreateShortcut "$SMPROGRAMS\Intercom.lnk" "$INSTDIR\Intercom.exe"
  WriteRegStr HKCU "${SCHEME}" "" "URL:Intercom invitation"
  WriteRegStr HKCU "${SCHEME}" "URL Protocol" ""
  WriteRegStr HKCU "${SCHEME}\shell\open\command" "" '"$INSTDIR\Intercom.exe" --open "%1"'
  WriteRegStr HKCU "${ENTRY}" DisplayName Intercom
  WriteRegStr HKCU "${ENTRY}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${ENTRY}" DisplayIcon "$INSTDIR\Intercom.exe"
  WriteRegStr HKCU "${ENTRY}" InstallLocation "$INSTDIR"
  WriteRegStr HKCU "${ENTRY}" UninstallString '"$INSTDIR\Uninstall.exe"'
  WriteRegStr HKCU "${ENTRY}" QuietUninstallString '"$INSTDIR\Uninstall.exe" /S'
  WriteRegDWORD HKCU "${ENTRY}" NoModify 1
  WriteRegDWORD HKCU "${ENTRY}" NoRepair 1
SectionEnd

; A file that the user has put beside the program stays, and so does its folder.
Section Uninstall
  !insertmacro REMOVE_PROGRAM
  Delete "$INSTDIR\bin\intercom.exe"
  Delete "$INSTDIR\Intercom.exe"
  Delete "$INSTDIR\README.md"
  Delete "$INSTDIR\THIRD-PARTY-NOTICES.txt"
  Delete "$INSTDIR\Uninstall.exe"
  RMDir "$INSTDIR\bin"
  RMDir "$INSTDIR"
  RMDir /r "$LOCALAPPDATA\Intercom\native"
  RMDir "$LOCALAPPDATA\Intercom"
  Delete "$SMPROGRAMS\Intercom.lnk"
  Delete "$SMSTARTUP\intercom.cmd"
  DeleteRegKey HKCU "${SCHEME}"
  DeleteRegKey HKCU "${ENTRY}"
SectionEnd
