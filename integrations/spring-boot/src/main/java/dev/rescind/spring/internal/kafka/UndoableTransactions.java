package dev.rescind.spring.internal.kafka;

import org.jspecify.annotations.Nullable;
import org.springframework.kafka.core.ProducerFactory;
import org.springframework.kafka.transaction.KafkaAwareTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.TransactionStatus;

/** A container's transaction manager, with a way to roll back what a refused listener did without raising an error. */
final class UndoableTransactions<K, V> implements KafkaAwareTransactionManager<K, V> {
    private final KafkaAwareTransactionManager<K, V> own;
    private final ThreadLocal<Boolean> undone = ThreadLocal.withInitial(() -> false);

    UndoableTransactions(KafkaAwareTransactionManager<K, V> own) {
        this.own = own;
    }

    /** The container's transaction on this thread will be rolled back in place of its commit. */
    void undo() {
        undone.set(true);
    }

    @Override
    public ProducerFactory<K, V> getProducerFactory() {
        return own.getProducerFactory();
    }

    @Override
    public TransactionStatus getTransaction(@Nullable TransactionDefinition definition) {
        undone.remove();
        return own.getTransaction(definition);
    }

    @Override
    public void commit(TransactionStatus status) {
        if (undone.get()) {
            own.rollback(status);
        } else {
            own.commit(status);
        }
    }

    @Override
    public void rollback(TransactionStatus status) {
        own.rollback(status);
    }
}
