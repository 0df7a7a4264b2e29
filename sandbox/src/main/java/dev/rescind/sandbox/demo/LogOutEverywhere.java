package dev.rescind.sandbox.demo;

import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.SandboxException;
import dev.rescind.sandbox.Service;

final class LogOutEverywhere implements Act {
    @Override
    public String title() {
        return "Log out everywhere; both instances refuse both tokens";
    }

    @Override
    public void play(Stage stage) {
        Service auth = stage.stack().auth();
        Http.Request logout = auth.http().post("/logout/everywhere").bearer(stage.token("laptop"));

        long start = System.nanoTime();
        Response report = logout.send().expect(200);
        long answered = System.nanoTime() - start;
        stage.devices().forEach(device -> stage.awaitRefusal(device, start));
        long refused = System.nanoTime() - start;

        if (report.json().path("revoked").asInt() != stage.devices().size()) {
            throw new SandboxException("Expected one revoked session a device, but the report is " + report.body());
        }
        stage.show(
                "laptop",
                "POST /logout/everywhere",
                auth,
                report.status() + " " + report.body() + " in " + Stage.millis(answered));
        stage.devices().forEach(device -> stage.expectOnEveryInstance(device, 401));
        stage.say("From sending the logout to the last refusal: " + Stage.millis(refused));
    }
}
