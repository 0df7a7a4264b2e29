package dev.rescind.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.MailCatcher.Mail;
import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.Wait;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** All mail that any stack of this run has caught. Addresses are random, so tests do not meet. */
public final class Mailbox {
    private static final Map<String, List<Mail>> BY_RECIPIENT = new ConcurrentHashMap<>();

    private Mailbox() {}

    public static void receive(Mail mail) {
        mailsTo(mail.to()).add(mail);
    }

    /** Those whose subject holds the words. */
    public static List<Mail> of(String address, String words) {
        return mailsTo(address).stream()
                .filter(mail -> mail.subject().contains(words))
                .toList();
    }

    /** The one of that number, counted from 1. */
    public static Mail await(String address, String words, int number) {
        assertThat(Wait.until(Duration.ofSeconds(30), () -> of(address, words).size() >= number))
                .as("mail %d about %s, among %s", number, words, mailsTo(address))
                .isTrue();
        return of(address, words).get(number - 1);
    }

    public static String resetLink(Http auth, String address) {
        return linkAfter(address, "Reset", auth.post("/password/forgot").json(Map.of("email", address)));
    }

    public static String verificationLink(Http auth, String address, String accessToken) {
        return linkAfter(address, "Confirm", auth.post("/me/email/verification").bearer(accessToken));
    }

    public static String token(String link) {
        return link.substring(link.indexOf("token=") + "token=".length());
    }

    public static Response reset(Http auth, String link, String password) {
        return auth.post("/password/reset")
                .json(Map.of("token", token(link), "new_password", password))
                .send();
    }

    public static Response verify(Http auth, String link) {
        return auth.post("/email/verify").json(Map.of("token", token(link))).send();
    }

    private static String linkAfter(String address, String words, Http.Request asking) {
        int before = of(address, words).size();
        asking.send().expect(202);
        return await(address, words, before + 1).link().orElseThrow();
    }

    private static List<Mail> mailsTo(String address) {
        return BY_RECIPIENT.computeIfAbsent(address, first -> new CopyOnWriteArrayList<>());
    }
}
