import org.jasypt.util.password.*;
import org.jasypt.util.text.*;

public class Jasypt {
    public static void main(String[] arguments) {
        BasicTextEncryptor basic = new BasicTextEncryptor();
        basic.setPassword("password");
        basic.decrypt(basic.encrypt("text"));
        StrongTextEncryptor strong = new StrongTextEncryptor();
        strong.setPassword("password");
        strong.encrypt("text");
        AES256TextEncryptor modern = new AES256TextEncryptor();
        modern.setPassword("password");
        modern.encrypt("text");
        new BasicPasswordEncryptor().encryptPassword("password");
        new StrongPasswordEncryptor().encryptPassword("password");
    }
}
