package dev.rescind.examples.spring;

import org.springframework.context.annotation.Profile;
import org.springframework.http.HttpStatus;
import org.springframework.kafka.config.KafkaListenerEndpointRegistry;
import org.springframework.kafka.listener.MessageListenerContainer;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** Holds this instance's listener, to show what becomes of an order that waits in the queue. */
@RestController
@Profile("orders")
@PreAuthorize("hasRole('admin')")
class WorkerController {
    private final KafkaListenerEndpointRegistry listeners;

    WorkerController(KafkaListenerEndpointRegistry listeners) {
        this.listeners = listeners;
    }

    /** It stops the container, since a pause would take effect only after the answer. */
    @PostMapping("/worker/pause")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void pause() {
        listeners.getListenerContainers().forEach(MessageListenerContainer::stop);
    }

    @PostMapping("/worker/resume")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void resume() {
        listeners.getListenerContainers().forEach(MessageListenerContainer::start);
    }
}
