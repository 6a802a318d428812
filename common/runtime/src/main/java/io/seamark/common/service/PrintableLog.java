package io.seamark.common.service;

import io.quarkus.logging.LoggingFilter;
import io.seamark.common.failure.Printable;
import java.util.logging.Filter;
import java.util.logging.LogRecord;
import org.jboss.logmanager.ExtLogRecord;
import org.jboss.logmanager.formatters.PatternFormatter;

/** Keeps each of Seamark's messages on one line, whatever the names of files and platforms in it hold. */
@LoggingFilter(name = "printable")
public final class PrintableLog implements Filter {
    private static final PatternFormatter MESSAGE = new PatternFormatter("%s");

    @Override
    public boolean isLoggable(LogRecord record) {
        if (record instanceof ExtLogRecord own
                && String.valueOf(own.getLoggerName()).startsWith("io.seamark")) {
            own.setMessage(Printable.line(MESSAGE.formatMessage(own)), ExtLogRecord.FormatStyle.NO_FORMAT);
        }
        return true;
    }
}
