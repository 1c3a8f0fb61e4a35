//@ The declarations that need nothing from the user's definitions.
//@ unless cpp
//@ unless reentrant
//@ if array
extern char @{yy}text[];
//@ else
extern char *@{yy}text;
//@ end
extern int @{yy}leng;
extern int @{yy}lineno;
extern int @{yy}_flex_debug;
extern FILE *@{yy}in, *@{yy}out;

//@ end
void @{yy}restart(FILE *yy_file@{last});
YY_BUFFER_STATE @{yy}_create_buffer(FILE *yy_file, int yy_size@{last});
void @{yy}_switch_to_buffer(YY_BUFFER_STATE yy_buffer@{last});
void @{yy}_flush_buffer(YY_BUFFER_STATE yy_buffer@{last});
void @{yy}_delete_buffer(YY_BUFFER_STATE yy_buffer@{last});
void @{yy}push_buffer_state(YY_BUFFER_STATE yy_buffer@{last});
void @{yy}pop_buffer_state(@{only});
//@ if yy_scan_buffer
YY_BUFFER_STATE @{yy}_scan_buffer(char *yy_base, yy_size_t yy_size@{last});
//@ end
//@ if yy_scan_bytes
YY_BUFFER_STATE @{yy}_scan_bytes(const char *yy_bytes, int yy_length@{last});
//@ end
//@ if yy_scan_string
YY_BUFFER_STATE @{yy}_scan_string(const char *yy_string@{last});
//@ end

//@ end
void *@{yy}alloc(yy_size_t yy_size@{last});
void *@{yy}realloc(void *yy_block, yy_size_t yy_size@{last});
void @{yy}free(void *yy_block@{last});
