package dev.rescind.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rescind.sandbox.ChildProcess;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The same requests for each server.
 *
 * @param processes the server's own, and then those that it needs
 * @param session starts one, and returns the token endpoint's answer
 */
record OAuthServer(
        String name,
        Processes processes,
        int port,
        String tokenPath,
        String introspectionPath,
        IntFunction<Connection.Answer> session,
        String secret) {
    static final int CONNECTIONS = 16;
    static final String CLIENT = "bench";

    /** Where a server sets the algorithm for each client, this one gets ES256. */
    static final String EC_CLIENT = "bench-ec";

    static final String PASSWORD = UUID.randomUUID().toString();

    /** For a server that has the password grant. */
    static OAuthServer withPasswords(
            String name, Processes processes, int port, String tokenPath, String introspectionPath, String secret) {
        IntFunction<Connection.Answer> session = number -> {
            try (Connection connection = new Connection(port)) {
                return connection.call(post(tokenPath, CLIENT, secret, login(number)));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };
        return new OAuthServer(name, processes, port, tokenPath, introspectionPath, session, secret);
    }

    /** Each connection has a user of its own. */
    static String user(int number) {
        return "user" + number + "@example.org";
    }

    static String basic(String client, String secret) {
        return "Basic " + Base64.getEncoder().encodeToString((client + ":" + secret).getBytes(UTF_8));
    }

    ChildProcess process() {
        return processes.roots().get(0);
    }

    Contestant clientCredentials(String client, String algorithm) throws IOException {
        byte[] request = post(tokenPath, client, secret, "grant_type=client_credentials");
        try (Connection connection = new Connection(port)) {
            String token = connection.call(request).member("access_token");
            String header = new String(Base64.getUrlDecoder().decode(token.substring(0, token.indexOf('.'))), UTF_8);
            if (!header.contains('"' + algorithm + '"')) {
                throw new IllegalStateException(name + " does not sign with " + algorithm + ": " + header);
            }
        }
        return contestant(connection -> request, (answer, connection) -> answer.member("access_token"));
    }

    Contestant passwordLogin() {
        return contestant(
                connection -> post(tokenPath, CLIENT, secret, login(connection)),
                (answer, connection) -> answer.member("access_token"));
    }

    /** Each answer's refresh token goes into the next request, as rotation demands. */
    Contestant refresh() {
        List<String> held = logInAll("refresh_token");
        return contestant(
                connection -> post(
                        tokenPath, CLIENT, secret, "grant_type=refresh_token&refresh_token=" + held.get(connection)),
                (answer, connection) -> {
                    String next = answer.member("refresh_token");
                    if (next.equals(held.set(connection, next))) {
                        throw new IllegalStateException(name + " does not rotate refresh tokens");
                    }
                });
    }

    Contestant introspection() {
        List<byte[]> requests = logInAll("access_token").stream()
                .map(token -> post(introspectionPath, CLIENT, secret, "token=" + token))
                .toList();
        return contestant(requests::get, (answer, connection) -> answer.expect(200, "\"active\":true"));
    }

    private Contestant contestant(IntFunction<byte[]> request, ObjIntConsumer<Connection.Answer> check) {
        return new Contestant(name, new Load(port, CONNECTIONS, request, check), processes);
    }

    private List<String> logInAll(String member) {
        return IntStream.range(0, CONNECTIONS)
                .mapToObj(number -> session.apply(number).member(member))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private static String login(int number) {
        return "grant_type=password&username=" + user(number) + "&password=" + PASSWORD;
    }

    private static byte[] post(String path, String client, String secret, String form) {
        return Connection.request("POST " + path, basic(client, secret), form);
    }
}
