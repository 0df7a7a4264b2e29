package dev.rescind.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.mail.MessagingException;
import jakarta.mail.internet.MimeMessage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.subethamail.smtp.server.SMTPServer;

/** An SMTP server on loopback that delivers nothing, and writes each mail to {@code mail/*.eml} of a workspace. */
public final class MailCatcher implements AutoCloseable {
    private static final Pattern LINK = Pattern.compile("https?://\\S+token=[\\w-]+");
    private static final DateTimeFormatter NAME =
            DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss.SSS", Locale.ROOT).withZone(ZoneOffset.UTC);

    /** A mail as its reader sees it. */
    public record Mail(String to, String subject, String text) {
        public Optional<String> link() {
            return LINK.matcher(text).results().map(MatchResult::group).findFirst();
        }

        @Override
        public String toString() {
            return "Mail to " + to + ": " + subject;
        }
    }

    private final AtomicLong count = new AtomicLong();
    private final SMTPServer server;

    public MailCatcher(int port, Workspace workspace, Consumer<Mail> reader) {
        workspace.folder("mail");
        server = SMTPServer.port(port)
                .bindAddress(loopback())
                .hostName("localhost")
                .insertReceivedHeaders(false)
                .messageHandler((context, from, to, data) -> {
                    workspace.write(
                            "mail/%s-%04d.eml".formatted(NAME.format(Instant.now()), count.incrementAndGet()),
                            new String(data, UTF_8));
                    reader.accept(read(to, data));
                })
                .build();
        server.start();
    }

    /** What makes an auth-service send to a server on that port. */
    public static Map<String, String> variables(int port) {
        return Map.of(
                "QUARKUS_MAILER_HOST",
                Ports.HOST,
                "QUARKUS_MAILER_PORT",
                Integer.toString(port),
                "QUARKUS_MAILER_FROM",
                "rescind@example.org",
                // Else the client looks up this machine's name, which can take seconds.
                "QUARKUS_MAILER_OWN_HOST_NAME",
                "localhost");
    }

    private static InetAddress loopback() {
        try {
            return Ports.socketAddress(0).getAddress();
        } catch (IOException e) {
            throw new SandboxException("Cannot name " + Ports.HOST, e);
        }
    }

    private static Mail read(String to, byte[] data) {
        try {
            var message = new MimeMessage(null, new ByteArrayInputStream(data));
            return new Mail(
                    to,
                    Objects.toString(message.getSubject(), ""),
                    new String(message.getInputStream().readAllBytes(), UTF_8));
        } catch (MessagingException | IOException e) {
            throw new SandboxException("Cannot read a mail to " + to, e);
        }
    }

    @Override
    public void close() {
        server.stop();
    }
}
