package dev.rescind.consumer.internal.quarkusrest;

import dev.rescind.consumer.internal.rest.UnreadableAccept;
import jakarta.inject.Singleton;
import org.jboss.resteasy.reactive.common.util.MediaTypeHelper;

@Singleton
final class AcceptParser extends UnreadableAccept {
    @Override
    protected void parse(String header) {
        MediaTypeHelper.parseHeader(header).forEach(MediaTypeHelper::getQWithParamInfo);
    }
}
