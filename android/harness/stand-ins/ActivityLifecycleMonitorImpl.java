package androidx.test.internal.runner.lifecycle;

import androidx.test.runner.lifecycle.*;

public class ActivityLifecycleMonitorImpl implements ActivityLifecycleMonitor {
    public void signalLifecycleChange(Stage stage, android.app.Activity activity) {}
}
