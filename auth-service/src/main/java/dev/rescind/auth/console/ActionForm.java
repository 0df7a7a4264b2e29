package dev.rescind.auth.console;

import dev.rescind.auth.body.Member;

/** A button of the console: what to do and, for some actions, to which session or key. */
public record ActionForm(Member<String> csrf, Member<String> action, Member<String> id) {}
