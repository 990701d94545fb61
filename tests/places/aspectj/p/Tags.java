package p;

import java.security.MessageDigest;
import org.aspectj.lang.ProceedingJoinPoint;
import org.aspectj.lang.annotation.Around;
import org.aspectj.lang.annotation.Aspect;

public class Tags {
    // More methods go here.

    public byte[] tag(byte[] data) throws Exception {
        return MessageDigest.getInstance("MD5").digest(data);
    }

    @SuppressCrysl(value = "weak-digest", reason = "a cache key")
    public byte[] tag(String text) throws Exception {
        return MessageDigest.getInstance("SHA-1").digest(text.getBytes());
    }

    public byte[] sound(byte[] data) throws Exception {
        return MessageDigest.getInstance("SHA-256").digest(data);
    }
}

@interface SuppressCrysl {
    String[] value();

    String reason();
}

@Aspect
class Timing {
    @Around("execution(public * p.Tags.*(..))")
    public Object time(ProceedingJoinPoint point) throws Throwable {
        return point.proceed();
    }
}
