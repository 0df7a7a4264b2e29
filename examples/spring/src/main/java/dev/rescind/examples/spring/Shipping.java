package dev.rescind.examples.spring;

import java.util.Objects;
import org.apache.kafka.clients.admin.NewTopic;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Profile;
import org.springframework.kafka.annotation.KafkaListener;
import org.springframework.kafka.config.TopicBuilder;
import org.springframework.messaging.handler.annotation.SendTo;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;

/** Ships the orders that either example places. */
@Configuration(proxyBeanMethods = false)
@Profile("orders")
class Shipping {
    @Bean
    NewTopic shipped() {
        return TopicBuilder.name("orders.shipped").build();
    }

    /** Runs as the user who placed the order, or not at all. The reply has the order's id as its key. */
    @KafkaListener(id = "shipping", idIsGroup = false, topics = "orders")
    @SendTo("orders.shipped")
    @PreAuthorize("hasRole('user')")
    String ship(String order) {
        Authentication user = SecurityContextHolder.getContext().getAuthentication();
        return Objects.requireNonNull(user).getName();
    }
}
