package quorumage;

import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

import org.apache.cassandra.concurrent.ExecutorFactory;
import org.apache.cassandra.concurrent.ExecutorPlus;
import org.apache.cassandra.concurrent.LocalAwareExecutorPlus;
import org.apache.cassandra.concurrent.Stage;
import org.apache.cassandra.config.DatabaseDescriptor;
import org.apache.cassandra.locator.InetAddressAndPort;
import org.apache.cassandra.net.Message;
import org.apache.cassandra.net.MessagingService;
import org.apache.cassandra.net.Verb;
import org.apache.cassandra.service.CassandraDaemon;
import org.apache.cassandra.utils.FBUtilities;

/** Apache's server, with a network between its nodes that takes time. */
public final class Node {
    /** One way, in milliseconds. */
    private static final long WITHIN_DATA_CENTRE = Long.getLong("delay.within");
    private static final long BETWEEN_DATA_CENTRES = Long.getLong("delay.between");

    /** Gossip and the schema pass at once. */
    private static final Set<Verb> DELAYED = EnumSet.of(
        Verb.MUTATION_REQ, Verb.MUTATION_RSP, Verb.READ_REQ, Verb.READ_RSP, Verb.READ_REPAIR_REQ, Verb.READ_REPAIR_RSP);

    private static volatile Thread releasing;
    private static final ScheduledExecutorService held =
        Executors.newSingleThreadScheduledExecutor(work -> releasing = new Thread(work, "delayed-network"));

    public static void main(String[] arguments) throws IOException {
        loosenTimers();
        CassandraDaemon.main(arguments);
        MessagingService.instance().outboundSink.add(Node::passesNow);
        replaceThreads(Stage.REQUEST_RESPONSE, true);
        // A coordinator writes or reads its own copy before it asks the other replicas, so that
        // copy's delay would hold up all of them. The model's copies are independent.
        boolean ownCopyFirst = Boolean.getBoolean("delay.ownCopyFirst");
        replaceThreads(Stage.MUTATION, ownCopyFirst);
        replaceThreads(Stage.READ, ownCopyFirst);
        System.out.println("The delays are in place");
    }

    /**
     * Lets Linux wake this thread, and all that it starts, up to half a millisecond late. Idle
     * threads of Cassandra's poll every 10 microseconds, which takes more processor time than
     * the work does.
     */
    private static void loosenTimers() throws IOException {
        Path self = Path.of("/proc/thread-self");
        if (Files.exists(self)) {
            Files.writeString(Path.of("/proc", self.toRealPath().getFileName().toString(), "timerslack_ns"), "500000");
        }
    }

    /** Holds a message back, and sends it again when it is due. */
    private static boolean passesNow(Message<?> message, InetAddressAndPort to) {
        boolean toItself = to.equals(FBUtilities.getBroadcastAddressAndPort());
        if (Thread.currentThread() == releasing || toItself || !DELAYED.contains(message.verb())) {
            return true;
        }
        String dataCentre = DatabaseDescriptor.getEndpointSnitch().getDatacenter(to);
        long delay = dataCentre.equals(DatabaseDescriptor.getLocalDataCenter()) ? WITHIN_DATA_CENTRE : BETWEEN_DATA_CENTRES;
        held.schedule(() -> MessagingService.instance().send(message, to), delay, TimeUnit.MILLISECONDS);
        return false;
    }

    /**
     * Gives a stage threads that sleep when idle. Cassandra's own spin, which takes more
     * processor time than the work does when several nodes share a few cores.
     *
     * @param ownAtOnce whether a coordinator does its own part on the request's thread, as
     *     Cassandra's does. If not, it queues it, as Cassandra's does when the stage is busy.
     */
    private static void replaceThreads(Stage stage, boolean ownAtOnce) {
        ExecutorPlus pool = ExecutorFactory.Global.executorFactory().localAware().pooled(stage.jmxName, stage.getMaximumPoolSize());
        InvocationHandler handler = (proxy, method, arguments) -> {
            if (ownAtOnce && method.getName().equals("maybeExecuteImmediately")) {
                ((Runnable) arguments[0]).run();
                return null;
            }
            return method.invoke(pool, arguments);
        };
        Class<?>[] interfaces = {LocalAwareExecutorPlus.class};
        stage.unsafeSetExecutor((ExecutorPlus) Proxy.newProxyInstance(Node.class.getClassLoader(), interfaces, handler));
    }
}
