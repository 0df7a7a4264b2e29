package dev.rescind.sandbox.launcher;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.rescind.sandbox.Credentials;
import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.NewTopics;
import dev.rescind.sandbox.Stack;
import dev.rescind.sandbox.StackBuilder;
import dev.rescind.sandbox.Workspace;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What the Quarkus extension runs as its Dev Service: a new stack with one user and one client, until the standard
 * input closes. The arguments are a folder, the client's id, and the topics that it produces and consumes.
 */
public final class DevStack {
    private static final ObjectMapper JSON = new ObjectMapper();

    private DevStack() {}

    public static void main(String[] arguments) throws IOException {
        Workspace folder = Workspace.at(Path.of(arguments[0]));
        List<String> produces = names(arguments[2]);
        List<String> consumes = names(arguments[3]);
        StackBuilder builder = Stack.builder().childProcesses().withoutExample();
        System.getenv().forEach((name, value) -> {
            if (name.startsWith("RESCIND_")) {
                builder.authEnvironment(name, value);
            }
        });
        try (Stack stack = builder.start()) {
            Http auth = stack.auth().http();
            Credentials user =
                    new Credentials("dev@example.org", Credentials.random("dev").password());
            auth.post("/signup").json(user).send().expect(201);
            folder.write("user.json", JSON.writeValueAsString(user));
            folder.write("admin.json", JSON.writeValueAsString(stack.admin()));
            NewTopics.create(
                    stack.kafka().bootstrapServers(),
                    Stream.concat(produces.stream(), consumes.stream())
                            .distinct()
                            .toArray(String[]::new));
            System.out.println("client-key=" + register(stack, arguments[1], produces, consumes));
            System.out.println("kafka=" + stack.kafka().bootstrapServers());
            System.out.println("issuer=" + stack.issuer());
            System.out.println();
            System.in.transferTo(OutputStream.nullOutputStream());
        }
        System.exit(0);
    }

    private static String register(Stack stack, String id, List<String> produces, List<String> consumes) {
        Http auth = stack.auth().http();
        String admin = stack.adminToken();
        List<String> grants = List.of(
                "client_credentials",
                "urn:ietf:params:oauth:grant-type:token-exchange",
                "urn:rescind:grant-type:saml2-presented");
        auth.post("/admin/clients")
                .bearer(admin)
                .json(Map.of("id", id, "grants", grants, "produces", produces, "consumes", consumes))
                .send()
                .expect(201);
        return auth.post("/admin/clients/" + id + "/keys")
                .bearer(admin)
                .send()
                .expect(201)
                .text("key");
    }

    private static List<String> names(String list) {
        return Stream.of(list.split(",")).filter(name -> !name.isBlank()).toList();
    }
}
