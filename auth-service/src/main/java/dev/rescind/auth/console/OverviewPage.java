package dev.rescind.auth.console;

import dev.rescind.auth.activity.Activity;
import dev.rescind.auth.activity.Activity.Minute;
import dev.rescind.auth.html.Pages;
import dev.rescind.auth.http.Text;
import dev.rescind.auth.http.Urls;
import dev.rescind.auth.mail.MailQueue;
import dev.rescind.auth.revocation.Enforcement;
import dev.rescind.auth.revocation.InstanceView;
import dev.rescind.auth.revocation.OutboxSweeper;
import dev.rescind.auth.route.HtmlPage;
import dev.rescind.auth.selfservice.PageFrame;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/console")
@PermitAll
@HtmlPage
public class OverviewPage {
    private final PageFrame frame;
    private final Pages pages;
    private final Enforcement enforcement;
    private final OutboxSweeper outbox;
    private final MailQueue mail;
    private final Warnings warnings;
    private final Activity activity;

    OverviewPage(
            PageFrame frame,
            Pages pages,
            Enforcement enforcement,
            OutboxSweeper outbox,
            MailQueue mail,
            Warnings warnings,
            Activity activity) {
        this.frame = frame;
        this.pages = pages;
        this.enforcement = enforcement;
        this.outbox = outbox;
        this.mail = mail;
        this.warnings = warnings;
        this.activity = activity;
    }

    @GET
    public Response show(RoutingContext request, @RestQuery @Nullable String q, @RestQuery @Nullable String cursor) {
        frame.admin(request);
        // Release 0.1.0 searched for users here, and such links may be kept.
        if (q != null || cursor != null) {
            return pages.goTo(Urls.with(
                    "/console/users",
                    "q",
                    Text.line(Objects.toString(q, ""), 254),
                    "cursor",
                    Objects.toString(cursor, "")));
        }
        List<InstanceView> instances = enforcement.instances();
        List<Minute> hour = activity.lastHour();
        long timed = hour.stream().mapToLong(Minute::enforced).sum();
        return frame.show(
                request,
                "console/overview",
                Map.of(
                        "warnings", warnings.all(),
                        "services",
                                instances.stream()
                                        .collect(Collectors.groupingBy(
                                                InstanceView::service, TreeMap::new, Collectors.toList()))
                                        .entrySet()
                                        .stream()
                                        .map(service -> Map.of(
                                                "name", service.getKey(),
                                                "live",
                                                        service.getValue().stream()
                                                                .filter(InstanceView::live)
                                                                .count(),
                                                "silent",
                                                        service.getValue().stream()
                                                                .filter(one -> !one.live())
                                                                .count()))
                                        .toList(),
                        "counts",
                                Map.of(
                                        "live",
                                                instances.stream()
                                                        .filter(InstanceView::live)
                                                        .count(),
                                        "outbox", outbox.waiting(),
                                        "mails", mail.size(),
                                        "revoked",
                                                hour.stream()
                                                        .mapToLong(Minute::revoked)
                                                        .sum(),
                                        "timed", timed,
                                        "mean",
                                                hour.stream()
                                                                .mapToLong(Minute::totalMs)
                                                                .sum()
                                                        / Math.max(1, timed),
                                        "late",
                                                hour.stream()
                                                        .mapToLong(Minute::late)
                                                        .sum()),
                        "revocations",
                                Plot.of(hour.stream()
                                        .map(minute -> new Plot.Point(
                                                minute.revoked(), clock(minute) + minute.revoked() + " revoked", false))
                                        .toList()),
                        "enforcement",
                                Plot.of(hour.stream().map(OverviewPage::slowest).toList())));
    }

    private static Plot.Point slowest(Minute minute) {
        boolean late = minute.late() > 0;
        return new Plot.Point(
                minute.slowestMs(),
                clock(minute) + (late ? minute.late() + " not enforced in time" : minute.slowestMs() + " ms"),
                late);
    }

    private static String clock(Minute minute) {
        return LocalTime.ofInstant(Instant.ofEpochSecond(minute.minute() * 60), ZoneOffset.UTC) + " UTC: ";
    }
}
