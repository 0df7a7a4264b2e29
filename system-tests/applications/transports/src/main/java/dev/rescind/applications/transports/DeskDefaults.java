package dev.rescind.applications.transports;

import com.google.protobuf.StringValue;
import dev.rescind.applications.transports.stubs.Desk;
import io.smallrye.mutiny.Uni;

public interface DeskDefaults extends Desk {
    @Override
    default Uni<StringValue> inherited(StringValue request) {
        return Uni.createFrom().item(StringValue.of("reached"));
    }
}
