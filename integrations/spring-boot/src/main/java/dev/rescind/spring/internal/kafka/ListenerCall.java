package dev.rescind.spring.internal.kafka;

import org.jspecify.annotations.Nullable;
import org.springframework.kafka.listener.adapter.MessagingMessageListenerAdapter;

/** The call of a checked listener that is under way on this thread. */
final class ListenerCall {
    private static final ThreadLocal<@Nullable ListenerCall> CURRENT = new ThreadLocal<>();

    private @Nullable RuntimeException failedReply;

    private ListenerCall() {}

    static void run(Runnable listener) {
        ListenerCall call = new ListenerCall();
        CURRENT.set(call);
        try {
            listener.run();
        } finally {
            CURRENT.remove();
        }
        if (call.failedReply != null) {
            throw call.failedReply;
        }
    }

    static boolean isUnderWay() {
        return CURRENT.get() != null;
    }

    /** Spring swallows the failure of a {@code @SendTo} reply, and would commit the record with its reply lost. */
    static void sendFailed(RuntimeException failure) {
        ListenerCall call = CURRENT.get();
        if (call != null && StackWalker.getInstance().walk(frames -> frames.anyMatch(ListenerCall::sendsReply))) {
            call.failedReply = failure;
        }
    }

    private static boolean sendsReply(StackWalker.StackFrame frame) {
        return frame.getMethodName().equals("sendResponse")
                && frame.getClassName().equals(MessagingMessageListenerAdapter.class.getName());
    }
}
