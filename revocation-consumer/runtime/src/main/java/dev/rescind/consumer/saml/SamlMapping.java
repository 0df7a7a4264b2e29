package dev.rescind.consumer.saml;

/** Implement it in one bean to change the name and roles that this service's routes see. Messages keep the original ones. */
@FunctionalInterface
public interface SamlMapping {
    /** Runs on every request, and must not block. */
    SamlCaller map(SamlCaller caller);
}
