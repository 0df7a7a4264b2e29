package dev.rescind.applications.transports;

import com.google.protobuf.StringValue;
import dev.rescind.applications.transports.stubs.PlainDeskGrpc;
import io.grpc.stub.StreamObserver;
import io.quarkus.grpc.GrpcService;
import jakarta.annotation.security.RolesAllowed;

/** On gRPC's own API, whose methods Quarkus checks without waiting. */
@GrpcService
public class PlainDeskService extends PlainDeskGrpc.PlainDeskImplBase {
    @Override
    @RolesAllowed("user")
    public void secured(StringValue request, StreamObserver<StringValue> answer) {
        answer.onNext(StringValue.of("reached"));
        answer.onCompleted();
    }
}
