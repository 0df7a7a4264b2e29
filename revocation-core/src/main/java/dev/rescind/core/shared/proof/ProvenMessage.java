package dev.rescind.core.shared.proof;

import dev.rescind.core.shared.token.AdmittedToken;

/** A record whose proof holds and whose context was good a moment ago. */
public record ProvenMessage(String id, AdmittedToken context) {}
