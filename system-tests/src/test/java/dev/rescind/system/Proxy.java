package dev.rescind.system;

import dev.rescind.sandbox.Ports;
import dev.rescind.sandbox.Service;
import dev.rescind.sandbox.Wait;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The real proxies, each on its shipped file. */
public enum Proxy {
    NGINX("gateway/nginx.conf"),
    TRAEFIK("gateway/traefik.yml"),
    CADDY("gateway/Caddyfile");

    private final String file;

    Proxy(String file) {
        this.file = file;
    }

    /** With only the file's ports changed. */
    public Program before(Service gateway, Program backEnd) throws IOException {
        int port = Ports.free();
        return start(port, settings(port, gateway, backEnd));
    }

    public String settings(int port, Service gateway, Program backEnd) throws IOException {
        return Files.readString(Tools.checkout().resolve(file))
                .replace(":8083", ":" + gateway.port())
                .replace(":8084", ":" + port)
                .replace(":8085", ":" + backEnd.port());
    }

    public Program start(int port, String settings) {
        return switch (this) {
            case NGINX -> nginx(port, settings);
            case TRAEFIK -> traefik(port, settings);
            case CADDY -> run(port, "Caddyfile", "{\nadmin off\n}\n" + settings, "run", "--config", "Caddyfile");
        };
    }

    private Program nginx(int port, String settings) {
        String folders = Stream.of("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
                .map(name -> name + "_temp_path " + name + ";")
                .collect(Collectors.joining());
        String whole = "daemon off; master_process off; pid nginx.pid; events {} http { access_log off; " + folders
                + "\n" + settings + "}";
        return run(port, "nginx.conf", whole, "-e", "stderr", "-p", ".", "-c", "nginx.conf");
    }

    private Program traefik(int port, String settings) {
        Program traefik = run(
                port,
                "routes.yml",
                settings,
                "--global.checkNewVersion=false",
                "--global.sendAnonymousUsage=false",
                "--entryPoints.web.address=" + Ports.address(port),
                "--entryPoints.web.transport.lifeCycle.graceTimeOut=10ms",
                "--providers.file.filename=routes.yml");
        // It listens before it has read its routes.
        Wait.until(Duration.ofSeconds(10), () -> traefik.http().get("/").send().status() != 404);
        return traefik;
    }

    private Program run(int port, String fileName, String text, String... arguments) {
        String name = name().toLowerCase(Locale.ROOT);
        Object[] command = Stream.concat(Stream.of(Tools.require(name)), Stream.of(arguments))
                .toArray();
        return new Program(name, port, Map.of(), Map.of(fileName, text), command).awaitReady();
    }
}
