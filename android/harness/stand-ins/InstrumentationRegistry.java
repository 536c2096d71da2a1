package androidx.test.platform.app;

public class InstrumentationRegistry {
    public static void registerInstance(android.app.Instrumentation instrumentation, android.os.Bundle arguments) {}
}
