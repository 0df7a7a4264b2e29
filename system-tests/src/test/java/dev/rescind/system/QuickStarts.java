package dev.rescind.system;

import dev.rescind.sandbox.ClassData;
import org.jspecify.annotations.Nullable;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestPlan;

/** Records {@link ClassData} before a run that is long enough to gain by it. */
public final class QuickStarts implements TestExecutionListener {
    private static final int LEAST_CLASSES = 20;

    private @Nullable ClassData classData;

    @Override
    public void testPlanExecutionStarted(TestPlan plan) {
        if (plan.getRoots().stream().anyMatch(engine -> plan.getChildren(engine).size() >= LEAST_CLASSES)) {
            classData = ClassData.record();
        }
    }

    @Override
    public void testPlanExecutionFinished(TestPlan plan) {
        if (classData != null) {
            classData.close();
        }
    }
}
