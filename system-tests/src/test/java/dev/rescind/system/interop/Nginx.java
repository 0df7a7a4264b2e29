package dev.rescind.system.interop;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.rescind.sandbox.ChildProcess;
import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Ports;
import dev.rescind.sandbox.SandboxException;
import dev.rescind.sandbox.Service;
import dev.rescind.sandbox.Workspace;
import dev.rescind.system.Tools;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A real nginx on the shipped file, with only its ports changed, and a back end behind it. */
final class Nginx implements AutoCloseable {
    private final String program = Tools.require("nginx").toString();
    private final int port = Ports.free();
    private final Workspace workspace = Workspace.temporary("nginx");
    private final ChildProcess backEnd;
    private final ChildProcess proxy;

    /** {@code backEndCommand} is given the port to listen on. */
    Nginx(Service gateway, IntFunction<List<String>> backEndCommand) throws IOException {
        int back = Ports.free();
        String shipped = Files.readString(Tools.checkout().resolve("gateway/nginx.conf"))
                .replace(":8083", ":" + gateway.port())
                .replace(":8084", ":" + port)
                .replace(":8085", ":" + back);
        String folders = Stream.of("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
                .map(name -> name + "_temp_path " + name + ";")
                .collect(Collectors.joining());
        workspace.write(
                "nginx.conf",
                "daemon off; master_process off; pid nginx.pid; events {} http { access_log off; " + folders + "\n"
                        + shipped + "}");
        String file = workspace.root().resolve("nginx.conf").toString();
        backEnd = ChildProcess.launch("backend", workspace, backEndCommand.apply(back), Map.of(), it -> listens(back));
        proxy = ChildProcess.launch(
                "nginx",
                workspace,
                List.of(program, "-e", "stderr", "-p", ".", "-c", file),
                Map.of(),
                it -> listens(port));
        try {
            proxy.awaitReady();
            backEnd.awaitReady();
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    static Nginx beforeTomcat(Service gateway) throws Exception {
        String jars =
                jarOf("org.apache.catalina.startup.Tomcat") + File.pathSeparator + jarOf("jakarta.annotation.Resource");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String source =
                Path.of(Nginx.class.getResource("/TomcatShop.java.txt").toURI()).toString();
        return new Nginx(
                gateway,
                port -> List.of(
                        java, "-Xmx128m", "-XX:TieredStopAtLevel=1", "-cp", jars, "--source", "17", source, "" + port));
    }

    int port() {
        return port;
    }

    Http site() {
        return new Http("http://127.0.0.1:" + port);
    }

    /** Sends the target byte for byte, which an HTTP client would not. Returns the status, and the body of a 200. */
    String get(String target, String... headers) {
        try (Socket socket = new Socket("127.0.0.1", port)) {
            socket.setSoTimeout(30_000);
            String lines = String.join("\r\n", headers);
            String host = lines.contains("Host: ") ? "" : "Host: 127.0.0.1:" + port + "\r\n";
            socket.getOutputStream()
                    .write(("GET " + target + " HTTP/1.0\r\n" + host + lines + "\r\n\r\n").getBytes(ISO_8859_1));
            String answer = new String(socket.getInputStream().readAllBytes(), ISO_8859_1);
            String status = answer.split(" ", 3)[1];
            if (status.equals("400") && answer.contains("Apache Tomcat")) {
                return "400 from Tomcat";
            }
            return status.equals("200") ? "200 " + answer.split("\r\n\r\n", 2)[1] : status;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        proxy.close();
        backEnd.close();
        workspace.close();
    }

    private static Path jarOf(String className) throws Exception {
        return Path.of(Class.forName(className)
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
    }

    private static boolean listens(int port) {
        try {
            return new Http("http://127.0.0.1:" + port).get("/").send().status() > 0;
        } catch (SandboxException e) {
            return false;
        }
    }
}
