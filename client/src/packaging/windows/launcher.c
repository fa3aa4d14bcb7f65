// Starts Intercom on Windows: as Intercom.exe with WINDOW defined, and otherwise as bin\intercom.exe, which prints.
// Java runs inside this process, so Windows names Intercom in its questions, and arguments keep every script's letters.

#include <windows.h>

#include <jni.h>
#include <shlwapi.h>
#include <stdio.h>
#include <stdlib.h>

enum { LONGEST = 8192, MAX_OPTIONS = 64 };

typedef jint(JNICALL *CreateJava)(JavaVM **, void **, void *);

static JavaVMOption options[MAX_OPTIONS];
static int optionCount;

#ifdef WINDOW
static HANDLE errors;

// There is no console, so what is printed on standard error is kept, to be shown after a failure.
static void prepareOutput(void) {
    wchar_t folder[MAX_PATH + 1], file[MAX_PATH + 1];
    if (GetTempPathW(MAX_PATH, folder) && GetTempFileNameW(folder, L"icm", 0, file)) {
        errors = CreateFileW(file, GENERIC_READ | GENERIC_WRITE, 0, NULL, CREATE_ALWAYS, FILE_FLAG_DELETE_ON_CLOSE, NULL);
        SetStdHandle(STD_ERROR_HANDLE, errors);
    }
}

static void showFailure(const wchar_t *text) {
    MessageBoxW(NULL, text, L"Intercom", MB_ICONERROR);
}

static void JNICALL finish(jint status) {
    char bytes[1000];
    wchar_t text[sizeof bytes + 1] = {0};
    DWORD size = GetFileSize(errors, NULL), length = 0;
    SetFilePointer(errors, size > sizeof bytes ? (LONG)(size - sizeof bytes) : 0, NULL, FILE_BEGIN);
    // A larger status is a signal's, as when the user logs out.
    if ((status == 1 || status == 2) && ReadFile(errors, bytes, sizeof bytes, &length, NULL) && length > 0) {
        MultiByteToWideChar(CP_UTF8, 0, bytes, (int)length, text, sizeof bytes);
        showFailure(text);
    }
}
#else
static UINT codePage;

// Intercom writes UTF-8.
static void prepareOutput(void) {
    codePage = GetConsoleOutputCP();
    SetConsoleOutputCP(CP_UTF8);
}

static void showFailure(const wchar_t *text) {
    fwprintf(stderr, L"intercom: %ls\n", text);
}

static void JNICALL finish(jint status) {
    (void)status;
    SetConsoleOutputCP(codePage);
}
#endif

static void fail(const wchar_t *text) {
    showFailure(text);
    finish(0);
    exit(1);
}

// Java reads its options in the system's code page. Returns NULL for text that has other letters.
static char *narrow(const wchar_t *text) {
    char bytes[LONGEST];
    wchar_t back[LONGEST];
    BOOL whole = WideCharToMultiByte(CP_ACP, 0, text, -1, bytes, LONGEST, NULL, NULL) &&
                 MultiByteToWideChar(CP_ACP, 0, bytes, -1, back, LONGEST) && wcscmp(text, back) == 0;
    return whole ? _strdup(bytes) : NULL;
}

static void add(const wchar_t *format, ...) {
    wchar_t option[LONGEST] = {0};
    va_list values;
    va_start(values, format);
    _vsnwprintf(option, LONGEST - 1, format, values);
    va_end(values);
    if (optionCount == MAX_OPTIONS - 1 || !(options[optionCount++].optionString = narrow(option))) {
        fail(L"Java cannot take these options; shorten INTERCOM_JAVA_OPTS, or move Intercom to a folder with a plain name.");
    }
}

// As bin/intercom chooses them.
static const wchar_t *optionsFor(const wchar_t *command) {
    if (!wcscmp(command, L"encode") || !wcscmp(command, L"decode")) {
        return L"codec";
    }
    return !wcscmp(command, L"rd") || !wcscmp(command, L"simulate") || !wcscmp(command, L"server") ? L"throughput" : L"live";
}

static void findHome(wchar_t *home) {
    GetModuleFileNameW(NULL, home, LONGEST / 4);
    PathRemoveFileSpecW(home);
#ifndef WINDOW
    PathRemoveFileSpecW(home);
#endif
    if (!narrow(home)) {
        GetShortPathNameW(home, home, LONGEST / 4);
    }
}

static void chooseOptions(const wchar_t *home, const wchar_t *command) {
    wchar_t pattern[LONGEST];
    WIN32_FIND_DATAW graphics = {0};
    _snwprintf(pattern, LONGEST, L"%ls\\lib\\windows-x86_64\\*.jar", home);
    FindClose(FindFirstFileW(pattern, &graphics));
    add(L"-XX:VMOptionsFile=%ls\\conf\\%ls.options", home, optionsFor(command));
    add(L"-Djava.class.path=%ls\\lib\\intercom.jar;%ls\\lib\\windows-x86_64\\%ls", home, home, graphics.cFileName);
    add(L"-Dintercom.launcher=%ls\\Intercom.exe", home);
    add(L"--enable-native-access=ALL-UNNAMED");

    // The first word is read by other rules, as a program's name.
    wchar_t own[LONGEST] = L"java ";
    GetEnvironmentVariableW(L"INTERCOM_JAVA_OPTS", own + wcslen(own), LONGEST / 2);
    int count;
    wchar_t **words = CommandLineToArgvW(own, &count);
    for (int i = 1; i < count; i++) {
        add(L"%ls", words[i]);
    }
    options[optionCount++] = (JavaVMOption){"exit", (void *)finish};
}

static JNIEnv *startJava(const wchar_t *home) {
    wchar_t path[LONGEST];
    _snwprintf(path, LONGEST, L"%ls\\runtime\\bin", home);
    SetDllDirectoryW(path);
    wcscat(path, L"\\server\\jvm.dll");
    HMODULE library = LoadLibraryW(path);
    CreateJava create = library ? (CreateJava)(void *)GetProcAddress(library, "JNI_CreateJavaVM") : NULL;
    if (!create) {
        fail(L"Intercom's Java is missing. Unpack the whole zip file, or install Intercom again.");
    }
    JavaVM *machine;
    JNIEnv *java;
    JavaVMInitArgs settings = {JNI_VERSION_10, optionCount, options, JNI_FALSE};
    if (create(&machine, (void **)&java, &settings) != JNI_OK) {
        fail(L"Java did not start. Check INTERCOM_JAVA_OPTS, or install Intercom again.");
    }
    return java;
}

int wmain(int count, wchar_t **words) {
    wchar_t home[LONGEST / 4];
    prepareOutput();
    findHome(home);
    chooseOptions(home, count > 1 ? words[1] : L"");
    JNIEnv *java = startJava(home);

    jobjectArray arguments = (*java)->NewObjectArray(java, count - 1, (*java)->FindClass(java, "java/lang/String"), NULL);
    for (int i = 1; i < count; i++) {
        (*java)->SetObjectArrayElement(java, arguments, i - 1, (*java)->NewString(java, words[i], (jsize)wcslen(words[i])));
    }
    jclass program = (*java)->FindClass(java, "intercom/cli/Main");
    jmethodID run = program ? (*java)->GetStaticMethodID(java, program, "main", "([Ljava/lang/String;)V") : NULL;
    if (run) {
        // It ends the process, unless it throws.
        (*java)->CallStaticVoidMethod(java, program, run, arguments);
    }
    (*java)->ExceptionDescribe(java);
    finish(1);
    return 1;
}
