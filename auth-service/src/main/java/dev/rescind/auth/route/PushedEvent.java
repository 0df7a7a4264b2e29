package dev.rescind.auth.route;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** The route follows RFC 8935: its body is a security event token, success is an empty 202, and the record that it returns describes a 400. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface PushedEvent {}
