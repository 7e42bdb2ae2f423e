package quorumage;

import java.net.InetSocketAddress;

import com.datastax.oss.driver.api.core.CqlSession;
import com.datastax.oss.driver.api.core.config.DriverConfigLoader;
import com.datastax.oss.driver.api.core.cql.SimpleStatement;

/**
 * Gives each settings text to the Java driver, and writes and reads under it. For each
 * it prints the levels that the coordinator's own traces show, as in "QUORUM/ONE".
 *
 * <p>The arguments are a node's host, port and data centre, a table, and then the texts.
 */
public final class Settings {
    public static void main(String[] arguments) {
        InetSocketAddress node = new InetSocketAddress(arguments[0], Integer.parseInt(arguments[1]));
        String dataCentre = arguments[2];
        String table = arguments[3];
        for (int i = 4; i < arguments.length; i++) {
            DriverConfigLoader text = DriverConfigLoader.fromString(arguments[i]);
            try (CqlSession session = CqlSession.builder().addContactPoint(node).withLocalDatacenter(dataCentre).withConfigLoader(text).build()) {
                String write = levelOf(session, "writes", "insert into " + table + " (id, version) values (0, 0)");
                String read = levelOf(session, "reads", "select version from " + table + " where id = 0");
                System.out.println(write + "/" + read);
            }
        }
    }

    private static String levelOf(CqlSession session, String profile, String query) {
        SimpleStatement statement = SimpleStatement.newInstance(query).setExecutionProfileName(profile).setTracing(true);
        return session.execute(statement).getExecutionInfo().getQueryTrace().getParameters().get("consistency_level");
    }
}
