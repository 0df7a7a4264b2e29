package dev.rescind.spring.internal.web;

/** What the filters of a chain work with. */
public record Checks(Callers callers, ThirdParties thirdParties, RevocationApi api, Refusals refusals) {}
