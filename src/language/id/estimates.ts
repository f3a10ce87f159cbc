export const estimates = {
  "fit.collinear":
    "Data tidak dapat membedakan {names}: kombinasi lain hampir sama cocoknya. Tetapkan sebagian dari sumber lain, atau tambahkan deret data.",
  "fit.unseen": "Data tidak memberi informasi tentang {names} di dalam batasnya. Tetapkan nilainya dari sumber lain.",
  "fit.heldAtStated":
    'Data tidak menentukan {names}, sehingga kalibrasi mempertahankan nilai yang dinyatakan, bukan nilai pada atau di dekat batas. Berikan prior pada "uncertainty", dan gunakan --samples untuk membawa ketidakpastiannya ke dalam rencana.',
  "fit.heldAtMiddle":
    'Data tidak menentukan {names}, sehingga kalibrasi mengambil titik tengah kedua batas, bukan nilai pada atau di dekat salah satunya. Berikan prior pada "uncertainty", dan gunakan --samples untuk membawa ketidakpastiannya ke dalam rencana.',
  "fit.onBound": "{names} berakhir pada batas, sehingga nilainya ditentukan oleh batas itu, bukan oleh data.",
  "fit.oneStart":
    "Hanya satu titik awal yang mencapai hasil ini, sehingga mungkin ada yang lebih baik. Coba lebih banyak titik dengan --starts.",
  "fit.assumedError":
    'Nilai {names} terlalu sedikit untuk menunjukkan galatnya sendiri, sehingga diasumsikan {share, number, percent}. Berikan "low" dan "high".',
  "fit.failsTest": 'Kalibrasi tidak lolos uji "{name}": selisihnya sekitar {miss, number, percent2}.',
  "fit.failsRangedTest":
    'Kalibrasi tidak lolos uji "{name}": model berada di luar {outside, number} dari {count, number} rentangnya.',
  "fit.outsideRanges":
    'Kalibrasi tidak mengikuti "{name}": model berada di luar {outside, number} dari {count, number} rentangnya. Karena itu selangnya terlalu sempit.',
  "fit.autocorrelated":
    'Model tidak mengikuti bentuk "{name}": galatnya, sekitar {miss, number, percent2}, berautokorelasi. Karena itu selangnya terlalu sempit.',
  "fit.moreSeries": "Hal yang sama terjadi pada {count, number} deret lainnya.",
  "fit.waldIntervals":
    "Profil likelihood akan memakan waktu terlalu lama, sehingga selang untuk {names} diperoleh dari kelengkungan pada hasil terbaik. Selang itu kasar bila data kurang menentukan nilainya.",
  "fit.priorNotNarrowed":
    "Prior untuk {names} diperhitungkan dalam kalibrasi ini, tetapi fitted.yaml meneruskannya tanpa dipersempit. Gunakan --samples untuk meneruskan posteriornya.",
  "fit.heldUncertain":
    "Kalibrasi menahan {names} pada nilai yang dinyatakan, sehingga selangnya tidak mencakup ketidakpastian itu. Untuk memperhitungkannya, cantumkan pada fit.parameters.",
  "fit.setButFitted":
    '"{name}" dikalibrasi, sehingga menetapkannya tidak menahan nilainya. Untuk itu, keluarkan dari fit.parameters.',
  "prior.restsOn":
    "Distribusi {key} bergantung pada {names}, dan memakai nilainya yang dinyatakan: keduanya bervariasi secara terpisah. Untuk mengaitkannya, tulis {key} sebagai rumus dengan faktor yang tidak pasti.",

  "fitted.samplesDropped":
    'Tabel pada "samples" tidak berperan dalam kalibrasi, dan tidak disertakan dalam fitted.yaml.',
  "fitted.over": "fitted.yaml tidak menyertakan {names}, yang masanya telah berakhir pada {time, number, time}.",
  "fitted.cut":
    "Dalam fitted.yaml, rentang waktu {names} dimulai pada {time, number, time}, dan periodenya dihitung dari situ.",
  "fitted.carriedForward":
    "Ketidakpastian {names} adalah ketidakpastian keadaan awal pada {start, number, time}. {file} meneruskannya ke {time, number, time}, dan data tidak mempersempitnya. Agar dipersempit, kalibrasikan dengan --samples.",
  "fitted.drawsLeftOut":
    "{failed, number} dari {count, number} sampel tidak dapat dijalankan sampai t = {time, number, time}, dan tidak disertakan dalam {file}.",
  "fitted.otherStart":
    "Keadaan hasil kalibrasi berlaku untuk {time, number, time}, tetapi status quo memulainya pada {start, number, time}. Kalibrasikan ulang dengan --at {start, number, time}.",
  "fitted.replaced":
    "Status quo mengganti {names}, yang telah ditetapkan oleh kalibrasi. Kecocokan kalibrasi dengan data tidak berlaku untuk nilai yang baru.",
  "fitted.departs":
    'Status quo menyimpang dari kalibrasi: pada {time, number, time} nilai "{name}" adalah {value, number, spoken}, sedangkan model terkalibrasi memberi {fitted, number, spoken}. Setiap rencana dibandingkan dengan status quo ini, jadi pastikan perbedaan itu memang dimaksudkan.',

  "posterior.oneStart":
    "Semua rantai berawal dari satu hasil kalibrasi, sehingga akan sepakat meskipun melewatkan hasil lain. Coba lebih banyak titik awal dengan --starts.",
  "posterior.slow":
    "Rantai bercampur dengan lambat untuk {names}: R-hat mencapai {rhat, number, figure3} dan ukuran sampel efektif hanya {ess, number}, padahal yang dikehendaki {wantedRhat, number} dan {wantedEss, number}. Ujung-ujung selangnya masih kasar.",
  "posterior.unmixed":
    "Rantai belum bercampur untuk {names}: R-hat mencapai {rhat, number, figure3} dan ukuran sampel efektif hanya {ess, number}, padahal yang dikehendaki {wantedRhat, number} dan {wantedEss, number}. Posterior ini tidak boleh dipakai, dan tabel sampel tidak ditulis. {verdict, select, apart {Rantai menetap pada nilai-nilai berbeda yang semuanya cocok dengan data. Persempit batasnya ke nilai yang Anda yakini.} other {Tetapkan parameter yang tidak dapat dibedakan oleh data, kalibrasikan kombinasinya sebagai satu parameter, atau persempit batas atau priornya.}}",

  "takeoff.cumulative":
    "Jumlah kumulatif tetap naik meskipun insidensi mendatar, sehingga laju pertumbuhan dan R0 menjadi terlalu tinggi dan selangnya terlalu sempit. Pilihan bawaan, yaitu insidensi, tidak demikian.",
  "takeoff.unreachable":
    "Bila nilainya kosong, tidak ada {parameter} yang menghasilkan laju itu: kasus turun lebih cepat daripada yang dimungkinkan model, bahkan tanpa penularan.",
  "takeoff.susceptible":
    "Metode ini mengasumsikan wabah pada populasi yang hampir seluruhnya masih rentan. Di wilayah yang sudah lama endemik TB, R0 menjadi terlalu rendah; sebaiknya kalibrasikan modelnya.",
  "takeoff.setButEstimated": '"{name}" adalah besaran yang diestimasi, sehingga menetapkannya tidak berpengaruh.',
  "takeoff.plainTimes": "Waktu dalam tabel berupa angka biasa, sehingga dianggap dalam {units}, yaitu satuan model.",
};
