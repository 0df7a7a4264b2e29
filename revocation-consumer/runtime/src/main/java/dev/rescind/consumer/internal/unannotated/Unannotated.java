package dev.rescind.consumer.internal.unannotated;

import jakarta.enterprise.util.Nonbinding;
import jakarta.interceptor.InterceptorBinding;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** A build step puts it on each endpoint method that has no security annotation. */
@InterceptorBinding
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE})
public @interface Unannotated {
    /** Quarkus ignores annotations on an interface's default methods, so for those it goes on the bean's class. */
    @Nonbinding
    boolean onlyDefaultMethods() default false;
}
