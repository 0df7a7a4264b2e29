package dev.rescind.spring.internal.kafka;

import java.lang.reflect.Modifier;
import org.aopalliance.intercept.MethodInterceptor;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.kafka.listener.KafkaListenerErrorHandler;

/** Takes refusals past the {@code errorHandler} of a {@code @KafkaListener}, which might swallow them and lose the record. */
final class ListenerErrorHandlers implements BeanPostProcessor {
    private final ProtectedTopics topics;

    ListenerErrorHandlers(ProtectedTopics topics) {
        this.topics = topics;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        if (!(bean instanceof KafkaListenerErrorHandler) || topics.names().isEmpty()) {
            return bean;
        }
        ProxyFactory proxy = new ProxyFactory(bean);
        proxy.setProxyTargetClass(!Modifier.isFinal(bean.getClass().getModifiers()));
        proxy.addAdvice((MethodInterceptor) call -> {
            if (call.getMethod().getName().equals("handleError")
                    && ListenerCall.isUnderWay()
                    && call.getArguments().length > 1
                    && call.getArguments()[1] instanceof RuntimeException failure
                    && IncomingChannel.isRefusal(failure)) {
                throw failure;
            }
            return call.proceed();
        });
        return proxy.getProxy(bean.getClass().getClassLoader());
    }
}
