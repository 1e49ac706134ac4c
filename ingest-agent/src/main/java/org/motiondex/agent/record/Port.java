package org.motiondex.agent.record;

import com.fazecast.jSerialComm.SerialPort;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.motiondex.agent.console.Failure;

/**
 * Where lines come from.
 *
 * @param endless whether the end of its stream is an outage, after which it is opened again
 * @param joinsMidway whether it may be in the middle of a line when it is opened
 */
public record Port(String name, boolean endless, boolean joinsMidway, Callable<InputStream> opener) {
    /**
     * A socket that is silent for this long is reopened, because a sender that loses power never closes it. A rule of
     * thumb that trades fast recovery against tolerance of pauses.
     */
    private static final int SILENT_MILLISECONDS = 60_000;

    public static Port standardInput() {
        return new Port("standard input", false, false, () -> System.in);
    }

    public static Port tcp(String address) {
        Matcher parts = Pattern.compile("\\[?(.+?)]?:(\\d{1,5})").matcher(address);
        if (!parts.matches() || Integer.parseInt(parts.group(2)) > 65_535) {
            throw new Failure("--tcp is " + address + ". Give a host and a port, such as 127.0.0.1:5000.");
        }
        return new Port(address, true, false, () -> {
            Socket socket = new Socket();
            try {
                socket.connect(new InetSocketAddress(parts.group(1), Integer.parseInt(parts.group(2))), 10_000);
                socket.setSoTimeout(SILENT_MILLISECONDS);
                return socket.getInputStream();
            } catch (IOException e) {
                socket.close();
                throw e;
            }
        });
    }

    public static Port serial(String name, int baud) {
        return new Port(name, true, true, () -> {
            SerialPort port = serialPort(name);
            port.setBaudRate(baud);
            port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, 0, 0);
            if (!port.openPort()) {
                throw new IOException("error " + port.getLastErrorCode() + " on opening");
            }
            return new FilterInputStream(port.getInputStream()) {
                @Override
                public void close() {
                    port.closePort();
                }
            };
        });
    }

    private static SerialPort serialPort(String name) {
        try {
            return SerialPort.getCommPort(name);
        } catch (LinkageError e) {
            throw new Failure(
                    "The serial library cannot load. It unpacks itself into the temporary folder or your home, so one of them must be writable and allow programs."
                            + " Name another with -Djava.io.tmpdir=DIR, or pipe the port into standard input.");
        }
    }
}
