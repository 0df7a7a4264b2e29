package dev.rescind.consumer.internal.deployment;

import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.builditem.FeatureBuildItem;

public final class BeanSteps {
    @BuildStep
    FeatureBuildItem feature() {
        return new FeatureBuildItem("rescind");
    }
}
