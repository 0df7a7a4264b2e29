package dev.rescind.auth.push;

import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

@Schema(name = "Receiver", description = "Somewhere that security events are pushed to.")
public record ReceiverView(String id, String url, String audience, List<String> events, String createdAt) {
    public static ReceiverView of(Receiver receiver) {
        return new ReceiverView(
                receiver.id(), receiver.url(), receiver.audience(), receiver.events(), receiver.createdAt());
    }
}
