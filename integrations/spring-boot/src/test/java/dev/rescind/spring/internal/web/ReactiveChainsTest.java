package dev.rescind.spring.internal.web;

import dev.rescind.spring.fixture.ReactiveSetUps;
import org.springframework.boot.WebApplicationType;

class ReactiveChainsTest extends OwnChainCases {
    ReactiveChainsTest() {
        super(WebApplicationType.REACTIVE, ReactiveSetUps.class);
    }
}
