package dev.rescind.system;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.UUID;
import java.util.stream.Stream;

/** A key and its certificate in PEM files, made by openssl. */
public record Identity(Path key, Path certificate) {
    private static final DateTimeFormatter DATE =
            DateTimeFormatter.ofPattern("yyyyMMddHHmmss'Z'").withZone(ZoneOffset.UTC);

    /** Self-signed, unless the further arguments name an authority. */
    public static Identity make(Path folder, String subject, Object... more) {
        String name = UUID.randomUUID().toString();
        Identity made = new Identity(folder.resolve(name + ".key"), folder.resolve(name + ".crt"));
        Tools.run(
                folder,
                Stream.concat(
                                Stream.of(
                                        Tools.require("openssl"),
                                        "req",
                                        "-x509",
                                        "-newkey",
                                        "rsa:2048",
                                        "-nodes",
                                        "-days",
                                        2,
                                        "-subj",
                                        subject,
                                        "-keyout",
                                        made.key,
                                        "-out",
                                        made.certificate),
                                Stream.of(more))
                        .toArray());
        return made;
    }

    public Identity issue(String subject, String alternativeNames) {
        return make(
                key.getParent(),
                subject,
                "-CA",
                certificate,
                "-CAkey",
                key,
                "-addext",
                "basicConstraints=CA:FALSE",
                "-addext",
                "subjectAltName=" + alternativeNames);
    }

    /** The same key and names in a certificate that {@code signer} signs for that period. It may be this identity. */
    public Identity reissued(Identity signer, Instant from, Instant until) throws IOException {
        // Before OpenSSL 3.4 only "ca" takes dates, and it needs a database.
        Path folder = Files.createTempDirectory(key.getParent(), "ca");
        Files.createFile(folder.resolve("index"));
        Files.writeString(folder.resolve("ca.cnf"), """
                [ca]
                default_ca = signer
                [signer]
                database = index
                new_certs_dir = .
                rand_serial = yes
                default_md = sha256
                copy_extensions = copy
                policy = names
                [names]
                commonName = supplied
                """);
        Path openssl = Tools.require("openssl");
        Tools.run(
                folder,
                openssl,
                "x509",
                "-x509toreq",
                "-copy_extensions",
                "copy",
                "-in",
                certificate,
                "-key",
                key,
                "-out",
                "request");
        Identity made = new Identity(key, folder.resolve("reissued.crt"));
        Tools.run(
                folder,
                openssl,
                "ca",
                "-config",
                "ca.cnf",
                "-batch",
                "-notext",
                "-preserveDN",
                "-in",
                "request",
                "-cert",
                signer.certificate,
                "-keyfile",
                signer.key,
                "-startdate",
                DATE.format(from),
                "-enddate",
                DATE.format(until),
                "-out",
                made.certificate);
        return made;
    }

    public String pem() {
        try {
            return Files.readString(certificate);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
