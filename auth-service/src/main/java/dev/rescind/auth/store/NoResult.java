package dev.rescind.auth.store;

/** The result of a script that returns nothing. */
public record NoResult() {}
