package dev.rescind.system;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.rescind.sandbox.ChildProcess;
import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Ports;
import dev.rescind.sandbox.Workspace;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Someone else's server on a port of loopback, which it reads from the variable {@code PORT}. */
public final class Program implements AutoCloseable {

    private final int port;
    private final Workspace workspace;
    private final ChildProcess process;

    /** Does not wait. {@code files} are written to the folder in which it runs. */
    public Program(String name, int port, Map<String, String> variables, Map<String, String> files, Object... command) {
        this.port = port;
        workspace = Workspace.temporary(name);
        files.forEach((file, text) -> workspace.write(name + "/" + file, text));
        Map<String, String> environment = new HashMap<>(variables);
        environment.putAll(Map.of(
                "PORT",
                "" + port,
                "no_proxy",
                "127.0.0.1,localhost",
                "HOME",
                workspace.root().toString()));
        process = ChildProcess.launch(
                name, workspace, Stream.of(command).map(Object::toString).toList(), environment, it -> listens());
    }

    /** A script of {@code system-tests/clients}. */
    public static Program node(String script, int port, Map<String, String> variables) {
        Tools.require(file("node_modules"), "npm install --prefix system-tests/clients");
        return new Program(script, port, variables, Map.of(), Tools.require("node"), file(script + ".js"));
    }

    public static Program java(String name, int port, Map<String, String> variables, Object... arguments) {
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        Map<String, String> environment = new HashMap<>(variables);
        environment.put("JAVA_TOOL_OPTIONS", Tools.SHORT_LIVED_JVM + " -Xmx128m");
        return new Program(
                name,
                port,
                environment,
                Map.of(),
                Stream.concat(Stream.of(java), Stream.of(arguments)).toArray());
    }

    public static Path file(String name) {
        return Tools.checkout().resolve("system-tests/clients").resolve(name);
    }

    public Program awaitReady() {
        try {
            process.awaitReady();
            return this;
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    public int port() {
        return port;
    }

    public String url() {
        return "http://" + Ports.address(port);
    }

    public Http http() {
        return new Http(url());
    }

    /** Sends the target byte for byte, which an HTTP client would not. Returns the whole answer. */
    public static String rawGet(int port, String target, String... headers) {
        return rawAnswer(port, "GET " + target + " HTTP/1.0", headers);
    }

    /** Reads until the server closes the connection. */
    public static String rawAnswer(int port, String requestLine, String... headers) {
        return raw(port, requestLine, in -> new String(in.readAllBytes(), ISO_8859_1), headers);
    }

    /** For headers that an HTTP client keeps to itself, such as {@code Upgrade}. */
    public static int rawStatus(int port, String method, String... headers) {
        return Integer.parseInt(
                raw(port, method + " / HTTP/1.1", in -> new String(in.readNBytes(12), ISO_8859_1), headers)
                        .substring(9));
    }

    private interface Reading {
        String of(InputStream answer) throws IOException;
    }

    private static String raw(int port, String requestLine, Reading reading, String... headers) {
        try (Socket socket = new Socket(Ports.HOST, port)) {
            socket.setSoTimeout(30_000);
            String lines = Stream.of(headers).map(header -> header + "\r\n").collect(Collectors.joining());
            String host = lines.contains("Host: ") ? "" : "Host: " + Ports.address(port) + "\r\n";
            socket.getOutputStream().write((requestLine + "\r\n" + host + lines + "\r\n").getBytes(ISO_8859_1));
            return reading.of(socket.getInputStream());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private boolean listens() {
        try (Socket socket = new Socket(Ports.HOST, port)) {
            return socket.isConnected();
        } catch (IOException e) {
            return false;
        }
    }

    @Override
    public void close() {
        process.close();
        workspace.close();
    }
}
