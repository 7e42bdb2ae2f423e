package quorumage;

import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;

import org.apache.cassandra.db.DecoratedKey;
import org.apache.cassandra.db.Slices;
import org.apache.cassandra.db.commitlog.CommitLogPosition;
import org.apache.cassandra.db.filter.ColumnFilter;
import org.apache.cassandra.db.memtable.SkipListMemtable;
import org.apache.cassandra.db.partitions.PartitionUpdate;
import org.apache.cassandra.db.rows.UnfilteredRowIterator;
import org.apache.cassandra.index.transactions.UpdateTransaction;
import org.apache.cassandra.io.sstable.SSTableReadsListener;
import org.apache.cassandra.schema.TableMetadataRef;
import org.apache.cassandra.utils.concurrent.OpOrder;

/**
 * Cassandra's usual memtable, with a drawn delay before and after each write and each read.
 * Every copy passes through here, the coordinator's own too, and each has a thread to
 * itself, so that copies overtake one another.
 */
public final class DelayedMemtable extends SkipListMemtable {
    /** A fixed time plus an exponential one, in milliseconds. */
    private record Delay(double fixed, double meanExtra) {
        /** Takes a parameter such as "10 80" out of the memtable's configuration. */
        static Delay take(Map<String, String> parameters, String name) {
            String[] parts = parameters.remove(name).split(" ");
            return new Delay(Double.parseDouble(parts[0]), Double.parseDouble(parts[1]));
        }

        void pass() {
            double millis = fixed + meanExtra * ThreadLocalRandom.current().nextExponential();
            long due = System.nanoTime() + (long) (millis * 1e6);
            // A parked thread can wake early.
            for (long left = due - System.nanoTime(); left > 0; left = due - System.nanoTime()) {
                LockSupport.parkNanos(left);
            }
        }
    }

    private record Delays(Delay write, Delay ack, Delay request, Delay response) {}

    private final Delays delays;

    private DelayedMemtable(AtomicReference<CommitLogPosition> start, TableMetadataRef table, Owner owner, Delays delays) {
        super(start, table, owner);
        this.delays = delays;
    }

    /** Cassandra calls this by name, for each configuration in cassandra.yaml that names the class. */
    public static Factory factory(Map<String, String> parameters) {
        Delays delays = new Delays(
            Delay.take(parameters, "write"), Delay.take(parameters, "ack"),
            Delay.take(parameters, "request"), Delay.take(parameters, "response"));
        return (start, table, owner) -> new DelayedMemtable(start, table, owner, delays);
    }

    @Override
    public long put(PartitionUpdate update, UpdateTransaction indexer, OpOrder.Group group) {
        delays.write().pass();
        long timeDelta = super.put(update, indexer, group);
        delays.ack().pass();
        return timeDelta;
    }

    @Override
    public UnfilteredRowIterator rowIterator(DecoratedKey key, Slices slices, ColumnFilter columns, boolean reversed, SSTableReadsListener listener) {
        delays.request().pass();
        // The iterator holds the partition as it is now, whatever lands later.
        UnfilteredRowIterator rows = super.rowIterator(key, slices, columns, reversed, listener);
        delays.response().pass();
        return rows;
    }
}
