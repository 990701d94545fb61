import java.util.concurrent.locks.StampedLock;

class Correct {
    void update() {
        StampedLock lock = new StampedLock();
        long stamp = lock.writeLock();
        lock.unlockWrite(stamp);
    }
}
