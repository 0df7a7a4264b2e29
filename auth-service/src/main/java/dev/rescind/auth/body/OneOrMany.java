package dev.rescind.auth.body;

import java.util.List;

/** A member that may be one string, a JSON list of them, or a form's field that is repeated. */
public record OneOrMany(List<String> values) {}
