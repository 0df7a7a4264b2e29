package dev.rescind.examples.jdk;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.rescind.core.Caller;
import dev.rescind.core.Rescind;
import dev.rescind.core.TokenRefusedException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Map;

/** The arguments are the issuer, the brokers and a port. */
public final class Server {
    private Server() {}

    public static void main(String[] arguments) throws IOException {
        Rescind rescind = Rescind.builder("jdk-server", arguments[0], Map.of("bootstrap.servers", arguments[1]))
                .onRevocation(revoked -> System.out.println("Revoked " + revoked.kind() + " " + revoked.id()))
                .start();
        Runtime.getRuntime().addShutdownHook(new Thread(rescind::close));

        var address = new InetSocketAddress(InetAddress.getLoopbackAddress(), Integer.parseInt(arguments[2]));
        String publicUrl = "http://127.0.0.1:" + address.getPort();
        HttpServer server = HttpServer.create(address, 0);
        server.createContext(
                "/ready",
                call -> answer(
                        call, rescind.isReady() ? 200 : 503, rescind.trouble().orElse("")));
        server.createContext("/hello", call -> {
            try {
                Caller caller = rescind.checkRequest(
                        call.getRequestMethod(),
                        publicUrl + call.getRequestURI().getRawPath(),
                        call.getRequestHeaders().getFirst("Authorization"),
                        call.getRequestHeaders().getFirst("DPoP"));
                answer(call, 200, "Hello, " + caller.subject());
            } catch (TokenRefusedException refused) {
                refused.headers().forEach(call.getResponseHeaders()::set);
                answer(call, refused.status(), refused.code());
            }
        });
        server.start();
    }

    private static void answer(HttpExchange call, int status, String text) throws IOException {
        try (call) {
            call.sendResponseHeaders(status, 0);
            call.getResponseBody().write(text.getBytes(UTF_8));
        }
    }
}
